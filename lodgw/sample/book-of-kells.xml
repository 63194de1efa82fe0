<?xml version="1.0" encoding="UTF-8"?>
<!-- No text states its language, so the record is at tier 0. xml:lang="en" on descriptiveMetadata would lift it. -->
<lido:lido xmlns:lido="http://www.lido-schema.org">
  <lido:lidoRecID lido:type="local">lodgw-sample/book-of-kells</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="und">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:term>manuscript</lido:term>
        </lido:objectWorkType>
      </lido:objectWorkTypeWrap>
      <lido:classificationWrap>
        <lido:classification lido:type="europeana:type">
          <lido:term>TEXT</lido:term>
        </lido:classification>
        <lido:classification lido:type="language">
          <lido:term>lat</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue>Book of Kells</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue>The Chi Rho page of a Latin gospel book, illuminated by monks around the year 800.</lido:descriptiveNoteValue>
        </lido:objectDescriptionSet>
      </lido:objectDescriptionWrap>
    </lido:objectIdentificationWrap>
    <lido:eventWrap>
      <lido:eventSet>
        <lido:event>
          <lido:eventType>
            <lido:conceptID lido:type="URI">http://terminology.lido-schema.org/lido00007</lido:conceptID>
            <lido:term xml:lang="en">Production</lido:term>
          </lido:eventType>
          <lido:eventDate>
            <lido:displayDate>about 800</lido:displayDate>
          </lido:eventDate>
          <lido:eventMaterialsTech>
            <lido:materialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:term>vellum</lido:term>
              </lido:termMaterialsTech>
            </lido:materialsTech>
          </lido:eventMaterialsTech>
        </lido:event>
      </lido:eventSet>
    </lido:eventWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">book-of-kells</lido:recordID>
      <lido:recordType>
        <lido:term>item</lido:term>
      </lido:recordType>
      <lido:recordSource lido:type="europeana:dataProvider">
        <lido:legalBodyName>
          <lido:appellationValue>lodgw sample collection</lido:appellationValue>
        </lido:legalBodyName>
      </lido:recordSource>
      <lido:recordRights>
        <lido:rightsType>
          <lido:conceptID lido:type="URI">http://creativecommons.org/publicdomain/zero/1.0/</lido:conceptID>
        </lido:rightsType>
      </lido:recordRights>
      <lido:recordInfoSet>
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Book_of_Kells</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/KellsFol034rChiRhoMonogram.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/KellsFol034rChiRhoMonogram.jpg?width=330</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:rightsResource>
          <lido:rightsType>
            <lido:conceptID lido:type="URI">http://creativecommons.org/publicdomain/mark/1.0/</lido:conceptID>
          </lido:rightsType>
        </lido:rightsResource>
      </lido:resourceSet>
    </lido:resourceWrap>
  </lido:administrativeMetadata>
</lido:lido>

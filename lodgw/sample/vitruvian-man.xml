<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/vitruvian-man</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="en">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300033973</lido:conceptID>
          <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q93184</lido:conceptID>
          <lido:term xml:lang="en">drawing</lido:term>
          <lido:term xml:lang="de">Zeichnung</lido:term>
          <lido:term xml:lang="it">disegno</lido:term>
        </lido:objectWorkType>
      </lido:objectWorkTypeWrap>
      <lido:classificationWrap>
        <lido:classification lido:type="europeana:type">
          <lido:term>IMAGE</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="en">Vitruvian Man</lido:appellationValue>
          <lido:appellationValue xml:lang="it">Uomo vitruviano</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>Gallerie dell'Accademia</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:workID lido:type="inventory number">228</lido:workID>
          <lido:repositoryLocation>
            <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q641</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">Venice</lido:appellationValue>
              <lido:appellationValue xml:lang="it">Venezia</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>45.438 12.336</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">A man in two poses fills a circle and a square, between notes in mirror writing on the proportions of the body.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="it">Un uomo in due pose è inscritto in un cerchio e in un quadrato, tra note in scrittura speculare sulle proporzioni del corpo.</lido:descriptiveNoteValue>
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
          <lido:eventActor>
            <lido:actorInRole>
              <lido:actor lido:type="http://terminology.lido-schema.org/lido00163">
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q762</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Leonardo da Vinci</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1452</lido:earliestDate>
                  <lido:latestDate>1519</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">artist</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate xml:lang="en">about 1490</lido:displayDate>
            <lido:displayDate xml:lang="it">1490 circa</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1490</lido:earliestDate>
              <lido:latestDate>1490</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q490</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Milan</lido:appellationValue>
                <lido:appellationValue xml:lang="it">Milano</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>45.464 9.190</gml:pos>
                </gml:Point>
              </lido:gml>
            </lido:place>
          </lido:eventPlace>
          <lido:eventMaterialsTech>
            <lido:materialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300014109</lido:conceptID>
                <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q11472</lido:conceptID>
                <lido:term xml:lang="en">paper</lido:term>
                <lido:term xml:lang="de">Papier</lido:term>
                <lido:term xml:lang="it">carta</lido:term>
              </lido:termMaterialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:term xml:lang="en">ink</lido:term>
                <lido:term xml:lang="it">inchiostro</lido:term>
              </lido:termMaterialsTech>
            </lido:materialsTech>
          </lido:eventMaterialsTech>
        </lido:event>
      </lido:eventSet>
    </lido:eventWrap>
    <lido:objectRelationWrap>
      <lido:subjectWrap>
        <lido:subjectSet>
          <lido:subject>
            <lido:subjectConcept>
              <lido:term xml:lang="en">anatomy</lido:term>
              <lido:term xml:lang="it">anatomia</lido:term>
            </lido:subjectConcept>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">vitruvian-man</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Vitruvian_Man</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/Da_Vinci_Vitruve_Luc_Viatour.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/Da_Vinci_Vitruve_Luc_Viatour.jpg?width=330</lido:linkResource>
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

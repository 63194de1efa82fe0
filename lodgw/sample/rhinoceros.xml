<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/rhinoceros</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="en">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300041273</lido:conceptID>
          <lido:term xml:lang="en">print</lido:term>
          <lido:term xml:lang="de">Druckgrafik</lido:term>
          <lido:term xml:lang="ja">版画</lido:term>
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
          <lido:appellationValue xml:lang="en">The Rhinoceros</lido:appellationValue>
          <lido:appellationValue xml:lang="de">Rhinocerus</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">Dürer never saw the animal that reached Lisbon in 1515. Working from a sketch and a report, he gave it plates like armour.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="de">Dürer sah das Tier nie, das 1515 nach Lissabon kam. Nach einer Skizze und einem Bericht gab er ihm Platten wie eine Rüstung.</lido:descriptiveNoteValue>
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
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q5580</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Albrecht Dürer</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1471</lido:earliestDate>
                  <lido:latestDate>1528</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">artist</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1515</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1515</lido:earliestDate>
              <lido:latestDate>1515</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q2090</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Nuremberg</lido:appellationValue>
                <lido:appellationValue xml:lang="de">Nürnberg</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>49.454 11.078</gml:pos>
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
              <lido:termMaterialsTech lido:type="technique">
                <lido:term xml:lang="en">woodcut</lido:term>
                <lido:term xml:lang="de">Holzschnitt</lido:term>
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
              <lido:term xml:lang="en">animals</lido:term>
              <lido:term xml:lang="de">Tiere</lido:term>
            </lido:subjectConcept>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">rhinoceros</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/D%C3%BCrer's_Rhinoceros</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/D%C3%BCrer's_Rhinoceros,_1515.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/D%C3%BCrer's_Rhinoceros,_1515.jpg?width=330</lido:linkResource>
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

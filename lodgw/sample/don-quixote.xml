<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/don-quixote</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="en">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300028051</lido:conceptID>
          <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q571</lido:conceptID>
          <lido:term xml:lang="en">book</lido:term>
          <lido:term xml:lang="de">Buch</lido:term>
          <lido:term xml:lang="es">libro</lido:term>
          <lido:term xml:lang="it">libro</lido:term>
        </lido:objectWorkType>
      </lido:objectWorkTypeWrap>
      <lido:classificationWrap>
        <lido:classification lido:type="europeana:type">
          <lido:term>TEXT</lido:term>
        </lido:classification>
        <lido:classification lido:type="language">
          <lido:term>es</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="es">El ingenioso hidalgo don Quijote de la Mancha</lido:appellationValue>
          <lido:appellationValue xml:lang="en">Don Quixote</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">The first part of the novel about a country gentleman who reads so many romances that he sets out as a knight.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="es">Primera parte de la novela sobre un hidalgo que lee tantos libros de caballerías que decide hacerse caballero andante.</lido:descriptiveNoteValue>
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
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q5682</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Miguel de Cervantes</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1547</lido:earliestDate>
                  <lido:latestDate>1616</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">author</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventMaterialsTech>
            <lido:materialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300014109</lido:conceptID>
                <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q11472</lido:conceptID>
                <lido:term xml:lang="en">paper</lido:term>
                <lido:term xml:lang="de">Papier</lido:term>
                <lido:term xml:lang="it">carta</lido:term>
              </lido:termMaterialsTech>
            </lido:materialsTech>
          </lido:eventMaterialsTech>
        </lido:event>
      </lido:eventSet>
      <lido:eventSet>
        <lido:event>
          <lido:eventType>
            <lido:conceptID lido:type="URI">http://terminology.lido-schema.org/lido00228</lido:conceptID>
            <lido:term xml:lang="en">Publication</lido:term>
          </lido:eventType>
          <lido:eventActor>
            <lido:actorInRole>
              <lido:actor>
                <lido:nameActorSet>
                  <lido:appellationValue>Francisco de Robles</lido:appellationValue>
                </lido:nameActorSet>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">publisher</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventActor>
            <lido:actorInRole>
              <lido:actor>
                <lido:nameActorSet>
                  <lido:appellationValue>Juan de la Cuesta</lido:appellationValue>
                </lido:nameActorSet>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">printer</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1605</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1605</lido:earliestDate>
              <lido:latestDate>1605</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q2807</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Madrid</lido:appellationValue>
                <lido:appellationValue xml:lang="es">Madrid</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>40.417 -3.703</gml:pos>
                </gml:Point>
              </lido:gml>
            </lido:place>
          </lido:eventPlace>
        </lido:event>
      </lido:eventSet>
    </lido:eventWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">don-quixote</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Don_Quixote</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:rightsResource>
          <lido:rightsType>
            <lido:conceptID lido:type="URI">http://creativecommons.org/publicdomain/mark/1.0/</lido:conceptID>
          </lido:rightsType>
        </lido:rightsResource>
      </lido:resourceSet>
    </lido:resourceWrap>
  </lido:administrativeMetadata>
</lido:lido>

<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/sunflowers</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="en">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300033618</lido:conceptID>
          <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q3305213</lido:conceptID>
          <lido:term xml:lang="en">painting</lido:term>
          <lido:term xml:lang="de">Gemälde</lido:term>
          <lido:term xml:lang="fr">peinture</lido:term>
          <lido:term xml:lang="it">dipinto</lido:term>
          <lido:term xml:lang="es">pintura</lido:term>
          <lido:term xml:lang="nl">schilderij</lido:term>
        </lido:objectWorkType>
      </lido:objectWorkTypeWrap>
      <lido:classificationWrap>
        <lido:classification>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300015638</lido:conceptID>
          <lido:term xml:lang="en">still life</lido:term>
          <lido:term xml:lang="nl">stilleven</lido:term>
          <lido:term xml:lang="fr">nature morte</lido:term>
        </lido:classification>
        <lido:classification lido:type="europeana:type">
          <lido:term>IMAGE</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="en">Sunflowers</lido:appellationValue>
          <lido:appellationValue xml:lang="nl">Zonnebloemen</lido:appellationValue>
          <lido:appellationValue xml:lang="fr">Les Tournesols</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>National Gallery</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:workID lido:type="inventory number">NG3863</lido:workID>
          <lido:repositoryLocation>
            <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q84</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">London</lido:appellationValue>
              <lido:appellationValue xml:lang="fr">Londres</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>51.507 -0.128</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">Sunflowers from bud to seed head stand in a vase against a yellow wall. The series was meant for Gauguin’s bedroom.</lido:descriptiveNoteValue>
        </lido:objectDescriptionSet>
      </lido:objectDescriptionWrap>
      <lido:objectMeasurementsWrap>
        <lido:objectMeasurementsSet>
          <lido:displayObjectMeasurements>92.1 × 73 cm</lido:displayObjectMeasurements>
        </lido:objectMeasurementsSet>
      </lido:objectMeasurementsWrap>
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
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q5582</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Vincent van Gogh</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1853</lido:earliestDate>
                  <lido:latestDate>1890</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">painter</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1888</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1888</lido:earliestDate>
              <lido:latestDate>1888</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="local">arles</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Arles</lido:appellationValue>
                <lido:appellationValue xml:lang="fr">Arles</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>43.677 4.628</gml:pos>
                </gml:Point>
              </lido:gml>
            </lido:place>
          </lido:eventPlace>
          <lido:eventMaterialsTech>
            <lido:materialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300015050</lido:conceptID>
                <lido:conceptID lido:type="URI">http://www.wikidata.org/entity/Q296955</lido:conceptID>
                <lido:term xml:lang="en">oil paint</lido:term>
                <lido:term xml:lang="de">Ölfarbe</lido:term>
                <lido:term xml:lang="fr">peinture à l'huile</lido:term>
                <lido:term xml:lang="nl">olieverf</lido:term>
                <lido:term xml:lang="es">óleo</lido:term>
              </lido:termMaterialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300014078</lido:conceptID>
                <lido:term xml:lang="en">canvas</lido:term>
                <lido:term xml:lang="de">Leinwand</lido:term>
                <lido:term xml:lang="fr">toile</lido:term>
                <lido:term xml:lang="it">tela</lido:term>
                <lido:term xml:lang="nl">doek</lido:term>
                <lido:term xml:lang="es">lienzo</lido:term>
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
              <lido:term xml:lang="en">flowers</lido:term>
              <lido:term xml:lang="nl">bloemen</lido:term>
            </lido:subjectConcept>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">sunflowers</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Sunflowers_(Van_Gogh_series)</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/Vincent_Willem_van_Gogh_127.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/Vincent_Willem_van_Gogh_127.jpg?width=330</lido:linkResource>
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

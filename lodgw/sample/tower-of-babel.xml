<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/tower-of-babel</lido:lidoRecID>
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
        <lido:classification lido:type="europeana:type">
          <lido:term>IMAGE</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="en">The Tower of Babel</lido:appellationValue>
          <lido:appellationValue xml:lang="de">Turmbau zu Babel</lido:appellationValue>
          <lido:appellationValue xml:lang="nl">De toren van Babel</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>Kunsthistorisches Museum</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:workID lido:type="inventory number">GG 1026</lido:workID>
          <lido:repositoryLocation>
            <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q1741</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">Vienna</lido:appellationValue>
              <lido:appellationValue xml:lang="de">Wien</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>48.208 16.373</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">The unfinished tower, with arches like those of the Colosseum, rises into the clouds above a port.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="de">Der unvollendete Turm, mit Bögen wie am Kolosseum, ragt über einer Hafenstadt in die Wolken.</lido:descriptiveNoteValue>
        </lido:objectDescriptionSet>
      </lido:objectDescriptionWrap>
      <lido:objectMeasurementsWrap>
        <lido:objectMeasurementsSet>
          <lido:displayObjectMeasurements>114 × 155 cm</lido:displayObjectMeasurements>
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
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q43270</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Pieter Bruegel the Elder</lido:appellationValue>
                  <lido:appellationValue xml:lang="de">Pieter Bruegel der Ältere</lido:appellationValue>
                  <lido:appellationValue xml:lang="nl">Pieter Bruegel de Oude</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:latestDate>1569</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">painter</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1563</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1563</lido:earliestDate>
              <lido:latestDate>1563</lido:latestDate>
            </lido:date>
          </lido:eventDate>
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
                <lido:term xml:lang="en">oak panel</lido:term>
                <lido:term xml:lang="de">Eichenholz</lido:term>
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
              <lido:term xml:lang="en">Book of Genesis</lido:term>
              <lido:term xml:lang="de">Genesis</lido:term>
            </lido:subjectConcept>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">tower-of-babel</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/The_Tower_of_Babel_(Bruegel)</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/Pieter_Bruegel_the_Elder_-_The_Tower_of_Babel_(Vienna)_-_Google_Art_Project_-_edited.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/Pieter_Bruegel_the_Elder_-_The_Tower_of_Babel_(Vienna)_-_Google_Art_Project_-_edited.jpg?width=330</lido:linkResource>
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

<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/mona-lisa</lido:lidoRecID>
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
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300015637</lido:conceptID>
          <lido:term xml:lang="en">portrait</lido:term>
          <lido:term xml:lang="de">Porträt</lido:term>
          <lido:term xml:lang="fr">portrait</lido:term>
          <lido:term xml:lang="it">ritratto</lido:term>
          <lido:term xml:lang="nl">portret</lido:term>
        </lido:classification>
        <lido:classification lido:type="europeana:type">
          <lido:term>IMAGE</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="en">Mona Lisa</lido:appellationValue>
          <lido:appellationValue xml:lang="fr">La Joconde</lido:appellationValue>
          <lido:appellationValue xml:lang="it">La Gioconda</lido:appellationValue>
        </lido:titleSet>
        <lido:titleSet lido:type="alternative">
          <lido:appellationValue xml:lang="it">Monna Lisa</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>Musée du Louvre</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:workID lido:type="inventory number">INV 779</lido:workID>
          <lido:repositoryLocation>
            <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q90</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">Paris</lido:appellationValue>
              <lido:appellationValue xml:lang="fr">Paris</lido:appellationValue>
              <lido:appellationValue xml:lang="it">Parigi</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>48.857 2.352</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">A seated woman, her hands folded, turns towards the viewer before a hazy landscape of roads, water and mountains.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="fr">Une femme assise, les mains croisées, se tourne vers le spectateur devant un paysage brumeux de routes, d’eau et de montagnes.</lido:descriptiveNoteValue>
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
                <lido:term xml:lang="en">painter</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1503–1519</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1503</lido:earliestDate>
              <lido:latestDate>1519</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q2044</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Florence</lido:appellationValue>
                <lido:appellationValue xml:lang="it">Firenze</lido:appellationValue>
                <lido:appellationValue xml:lang="de">Florenz</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>43.771 11.254</gml:pos>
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
                <lido:term xml:lang="en">poplar panel</lido:term>
                <lido:term xml:lang="fr">panneau de peuplier</lido:term>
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
            <lido:subjectActor>
              <lido:actor lido:type="http://terminology.lido-schema.org/lido00163">
                <lido:actorID lido:type="local">giocondo</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Lisa del Giocondo</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1479</lido:earliestDate>
                  <lido:latestDate>1542</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
            </lido:subjectActor>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">mona-lisa</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Mona_Lisa</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/Mona_Lisa,_by_Leonardo_da_Vinci,_from_C2RMF_retouched.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/Mona_Lisa,_by_Leonardo_da_Vinci,_from_C2RMF_retouched.jpg?width=330</lido:linkResource>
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

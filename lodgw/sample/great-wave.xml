<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/great-wave</lido:lidoRecID>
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
        <lido:classification>
          <lido:conceptID lido:type="URI">http://vocab.getty.edu/aat/300015636</lido:conceptID>
          <lido:term xml:lang="en">landscape</lido:term>
          <lido:term xml:lang="de">Landschaft</lido:term>
          <lido:term xml:lang="fr">paysage</lido:term>
          <lido:term xml:lang="nl">landschap</lido:term>
        </lido:classification>
        <lido:classification lido:type="europeana:type">
          <lido:term>IMAGE</lido:term>
        </lido:classification>
      </lido:classificationWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap>
        <lido:titleSet>
          <lido:appellationValue xml:lang="en">Under the Wave off Kanagawa</lido:appellationValue>
          <lido:appellationValue xml:lang="ja">神奈川沖浪裏</lido:appellationValue>
        </lido:titleSet>
        <lido:titleSet lido:type="alternative">
          <lido:appellationValue xml:lang="en">The Great Wave</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>Metropolitan Museum of Art</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:workID lido:type="inventory number">JP1847</lido:workID>
          <lido:repositoryLocation>
            <lido:placeID lido:type="URI">http://www.wikidata.org/entity/Q60</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">New York City</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>40.713 -74.006</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">A huge wave is about to break over three boats, with Mount Fuji small in the distance. From Thirty-six Views of Mount Fuji.</lido:descriptiveNoteValue>
        </lido:objectDescriptionSet>
      </lido:objectDescriptionWrap>
      <lido:objectMeasurementsWrap>
        <lido:objectMeasurementsSet>
          <lido:displayObjectMeasurements>25.7 × 37.9 cm</lido:displayObjectMeasurements>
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
                <lido:actorID lido:type="URI">http://www.wikidata.org/entity/Q5586</lido:actorID>
                <lido:nameActorSet>
                  <lido:appellationValue xml:lang="en">Katsushika Hokusai</lido:appellationValue>
                  <lido:appellationValue xml:lang="ja">葛飾北斎</lido:appellationValue>
                </lido:nameActorSet>
                <lido:vitalDatesActor>
                  <lido:earliestDate>1760</lido:earliestDate>
                  <lido:latestDate>1849</lido:latestDate>
                </lido:vitalDatesActor>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">artist</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1830–1832</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1830</lido:earliestDate>
              <lido:latestDate>1832</lido:latestDate>
            </lido:date>
          </lido:eventDate>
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
                <lido:term xml:lang="en">woodblock printing</lido:term>
                <lido:term xml:lang="ja">木版</lido:term>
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
                  <lido:appellationValue>Nishimuraya Yohachi</lido:appellationValue>
                </lido:nameActorSet>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">publisher</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
        </lido:event>
      </lido:eventSet>
    </lido:eventWrap>
    <lido:objectRelationWrap>
      <lido:subjectWrap>
        <lido:subjectSet>
          <lido:subject>
            <lido:subjectPlace>
              <lido:place>
                <lido:placeID lido:type="local">fuji</lido:placeID>
                <lido:namePlaceSet>
                  <lido:appellationValue xml:lang="en">Mount Fuji</lido:appellationValue>
                  <lido:appellationValue xml:lang="ja">富士山</lido:appellationValue>
                </lido:namePlaceSet>
                <lido:gml>
                  <gml:Point>
                    <gml:pos>35.361 138.727</gml:pos>
                  </gml:Point>
                </lido:gml>
              </lido:place>
            </lido:subjectPlace>
          </lido:subject>
        </lido:subjectSet>
      </lido:subjectWrap>
    </lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="en">
    <lido:recordWrap>
      <lido:recordID lido:type="local">great-wave</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/The_Great_Wave_off_Kanagawa</lido:recordInfoLink>
      </lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap>
      <lido:resourceSet>
        <lido:resourceRepresentation lido:type="image_master">
          <lido:linkResource lido:formatResource="image/jpeg">https://commons.wikimedia.org/wiki/Special:FilePath/Tsunami_by_hokusai_19th_century.jpg?width=1280</lido:linkResource>
        </lido:resourceRepresentation>
        <lido:resourceRepresentation lido:type="image_thumb">
          <lido:linkResource>https://commons.wikimedia.org/wiki/Special:FilePath/Tsunami_by_hokusai_19th_century.jpg?width=330</lido:linkResource>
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

<?xml version="1.0" encoding="UTF-8"?>
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lidoRecID lido:type="local">lodgw-sample/phaistos-disc</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="en">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType>
          <lido:term xml:lang="en">inscribed disc</lido:term>
          <lido:term xml:lang="el">ενεπίγραφος δίσκος</lido:term>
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
          <lido:appellationValue xml:lang="el">Δίσκος της Φαιστού</lido:appellationValue>
          <lido:appellationValue xml:lang="en">Phaistos Disc</lido:appellationValue>
        </lido:titleSet>
      </lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="current">
          <lido:repositoryName>
            <lido:legalBodyName>
              <lido:appellationValue>Αρχαιολογικό Μουσείο Ηρακλείου</lido:appellationValue>
            </lido:legalBodyName>
          </lido:repositoryName>
          <lido:repositoryLocation>
            <lido:placeID lido:type="local">heraklion</lido:placeID>
            <lido:namePlaceSet>
              <lido:appellationValue xml:lang="en">Heraklion</lido:appellationValue>
              <lido:appellationValue xml:lang="el">Ηράκλειο</lido:appellationValue>
            </lido:namePlaceSet>
            <lido:gml>
              <gml:Point>
                <gml:pos>35.339 25.133</gml:pos>
              </gml:Point>
            </lido:gml>
          </lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectDescriptionWrap>
        <lido:objectDescriptionSet>
          <lido:descriptiveNoteValue xml:lang="en">A clay disc stamped on both sides with a spiral of signs that nobody has deciphered.</lido:descriptiveNoteValue>
          <lido:descriptiveNoteValue xml:lang="el">Πήλινος δίσκος με σφραγισμένα σύμβολα σε σπείρα και στις δύο όψεις, τα οποία δεν έχουν αποκρυπτογραφηθεί.</lido:descriptiveNoteValue>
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
            <lido:displayDate xml:lang="en">second millennium BC</lido:displayDate>
            <lido:displayDate xml:lang="el">2η χιλιετία π.Χ.</lido:displayDate>
            <lido:date>
              <lido:earliestDate>-1999</lido:earliestDate>
              <lido:latestDate>-1000</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventMaterialsTech>
            <lido:materialsTech>
              <lido:termMaterialsTech lido:type="material">
                <lido:term xml:lang="en">clay</lido:term>
                <lido:term xml:lang="el">πηλός</lido:term>
              </lido:termMaterialsTech>
            </lido:materialsTech>
          </lido:eventMaterialsTech>
        </lido:event>
      </lido:eventSet>
      <lido:eventSet>
        <lido:event>
          <lido:eventType>
            <lido:conceptID lido:type="URI">http://terminology.lido-schema.org/lido00002</lido:conceptID>
            <lido:term xml:lang="en">Finding</lido:term>
          </lido:eventType>
          <lido:eventActor>
            <lido:actorInRole>
              <lido:actor>
                <lido:nameActorSet>
                  <lido:appellationValue>Luigi Pernier</lido:appellationValue>
                </lido:nameActorSet>
              </lido:actor>
              <lido:roleActor>
                <lido:term xml:lang="en">finder</lido:term>
              </lido:roleActor>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate>
            <lido:displayDate>1908</lido:displayDate>
            <lido:date>
              <lido:earliestDate>1908</lido:earliestDate>
              <lido:latestDate>1908</lido:latestDate>
            </lido:date>
          </lido:eventDate>
          <lido:eventPlace>
            <lido:place>
              <lido:placeID lido:type="local">phaistos</lido:placeID>
              <lido:namePlaceSet>
                <lido:appellationValue xml:lang="en">Phaistos</lido:appellationValue>
                <lido:appellationValue xml:lang="el">Φαιστός</lido:appellationValue>
              </lido:namePlaceSet>
              <lido:gml>
                <gml:Point>
                  <gml:pos>35.051 24.814</gml:pos>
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
      <lido:recordID lido:type="local">phaistos-disc</lido:recordID>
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
        <lido:recordInfoLink>https://en.wikipedia.org/wiki/Phaistos_Disc</lido:recordInfoLink>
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

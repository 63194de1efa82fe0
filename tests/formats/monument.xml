<?xml version="1.0" encoding="UTF-8"?>
<carareWrap xmlns="http://www.carare.eu/carareSchema">
  <carare id="tower">
    <collectionInformation>
      <title lang="en">Towers of the coast</title>
      <source>Coast Survey</source>
    </collectionInformation>
    <heritageAssetIdentification>
      <recordInformation><id>tower</id><source>Coast Survey</source><language>en</language></recordInformation>
      <appellation>
        <name lang="en">Old Light</name>
        <name lang="en" preferred="true">North Tower</name>
        <id>HA-7</id>
      </appellation>
      <description lang="en">A round tower of granite.</description>
      <generalType>Monument</generalType>
      <actors>
        <name>Ann Lee</name>
        <roles>architect</roles>
        <vitalDates><dateOfBirth>1590</dateOfBirth></vitalDates>
      </actors>
      <actors><name>Bo Ek</name><roles>surveyor</roles></actors>
      <characters>
        <heritageAssetType lang="en" termUID="https://example.org/type/lighthouse">lighthouse</heritageAssetType>
        <temporal>
          <timeSpan><startDate>1620</startDate><endDate>1625</endDate></timeSpan>
          <periodName lang="en">Early modern</periodName>
          <displayDate lang="en">about 1620</displayDate>
        </temporal>
        <materials lang="en">granite</materials>
        <dimensions><measurementType>height</measurementType><units>m</units><value>21</value></dimensions>
      </characters>
      <spatial>
        <locationSet>
          <namedLocation lang="en">North Point</namedLocation>
          <address><townOrCity>Saltby</townOrCity><country>Sweden</country></address>
        </locationSet>
        <geometry>
          <spatialReferenceSystem>WGS84</spatialReferenceSystem>
          <quickpoint><x>11.5</x><y>58.25</y></quickpoint>
        </geometry>
      </spatial>
      <isPartOf>https://example.org/site/3</isPartOf>
    </heritageAssetIdentification>
    <digitalResource>
      <recordInformation><id>photo-1</id></recordInformation>
      <appellation><name lang="en">From the sea</name><id>photo-1</id></appellation>
      <type>Image</type>
      <link>https://example.org/1.jpg</link>
      <object>https://example.org/1-small.jpg</object>
      <isShownAt>https://example.org/tower</isShownAt>
      <rights>
        <copyrightCreditLine>Photo by Cy Orr</copyrightCreditLine>
        <licence>https://creativecommons.org/licenses/by-sa/3.0/</licence>
        <europeanaRights>Creative Commons - Attribution, ShareAlike (BY-SA)</europeanaRights>
      </rights>
    </digitalResource>
    <digitalResource>
      <recordInformation><id>photo-2</id></recordInformation>
      <appellation><name lang="en">The stairs</name><id>photo-2</id></appellation>
      <link>https://example.org/2.jpg</link>
      <object>https://example.org/2-small.jpg</object>
    </digitalResource>
  </carare>
  <carare id="report">
    <collectionInformation><source>Coast Survey</source></collectionInformation>
    <digitalResource>
      <recordInformation><id>report</id></recordInformation>
      <appellation><name lang="en">Survey of the wreck</name><id>report</id></appellation>
      <actors><name>Bo Ek</name><roles>author</roles></actors>
      <type>Text</type>
      <publicationStatement><publisher>Coast Press</publisher><date>1975</date></publicationStatement>
      <language>sv</language>
      <link>https://example.org/report.pdf</link>
      <object>https://example.org/report.jpg</object>
      <rights><europeanaRights>In Copyright - EU Orphan work (InC-EU-OW)</europeanaRights></rights>
    </digitalResource>
  </carare>
</carareWrap>

<?xml version="1.0" encoding="UTF-8"?>
<!--
  LIDO 1.0 and 1.1 to EDM. The input is one lido:lido element; docs/crosswalk.md gives the rules as tables.

  The rules write nested RDF, each entity inside the property that points to it; flatten.xsl then makes it flat.
  Links, language tags and rights stay as the record has them: lodgw repairs and reports them afterwards, and
  replaces #object, #aggregation and urn:lodgw:… by the installation's URIs.

  Paths skip LIDO's wrapper elements, so a record with a wrapper missing or misspelt loses nothing.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:f="urn:lodgw:crosswalk" xmlns:lodgw="urn:lodgw:mapping" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:ore="http://www.openarchives.org/ore/terms/" xmlns:owl="http://www.w3.org/2002/07/owl#"
    xmlns:rdaGr2="http://rdvocab.info/ElementsGr2/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
    xmlns:svcs="http://rdfs.org/sioc/services#" xmlns:wgs84_pos="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="xs map f lodgw lido">

  <xsl:output method="xml" encoding="UTF-8"/>

  <xsl:include href="lido-to-edm/words.xsl"/>
  <xsl:include href="lido-to-edm/text.xsl"/>
  <xsl:include href="lido-to-edm/identifiers.xsl"/>
  <xsl:include href="lido-to-edm/entities.xsl"/>
  <xsl:include href="lido-to-edm/dates.xsl"/>
  <xsl:include href="mapping/dates.xsl"/>
  <xsl:include href="mapping/date-languages.xsl"/>
  <xsl:include href="lido-to-edm/events.xsl"/>
  <xsl:include href="lido-to-edm/resources.xsl"/>
  <xsl:include href="lido-to-edm/flatten.xsl"/>

  <xsl:mode on-no-match="deep-skip"/>

  <xsl:variable name="record" select="/lido"/>

  <xsl:template match="/">
    <xsl:variable name="nested">
      <edm:ProvidedCHO rdf:about="#object">
        <xsl:apply-templates select="$record"/>
      </edm:ProvidedCHO>
      <ore:Aggregation rdf:about="#aggregation">
        <edm:aggregatedCHO rdf:resource="#object"/>
        <xsl:call-template name="providers"/>
        <xsl:call-template name="links-and-rights"/>
      </ore:Aggregation>
    </xsl:variable>
    <rdf:RDF>
      <xsl:apply-templates select="$nested" mode="flat"/>
    </rdf:RDF>
  </xsl:template>

  <xsl:template match="lido">
    <xsl:call-template name="titles"/>
    <xsl:sequence select="f:concepts('dc:type', descendant::objectWorkType)"/>
    <xsl:apply-templates select="descendant::classification, descendant::objectDescriptionSet, descendant::inscriptions"/>
    <xsl:sequence select="f:literals('dc:description', (descendant::displayState, descendant::displayEdition))"/>
    <xsl:apply-templates select="descendant::objectMeasurementsSet, descendant::objectMaterialsTechSet"/>
    <xsl:apply-templates select="descendant::eventSet, descendant::subjectSet"/>
    <xsl:apply-templates select="descendant::relatedWorkSet, descendant::relatedWorksSet"/>
    <xsl:sequence select="f:works('dcterms:isPartOf', */recordWrap/collection, '')"/>
    <xsl:call-template name="repositories"/>
    <xsl:call-template name="identifiers"/>
    <xsl:sequence select="f:credits(descendant::rightsWorkSet)"/>
    <xsl:call-template name="media-type"/>
  </xsl:template>

  <!-- Titles. Europeana wants one title a language, so every further one is an alternative. -->

  <xsl:template name="titles">
    <xsl:variable name="ranked" select="f:best-first(f:in-order(descendant::titleSet) ! appellationValue[f:text(.)])"/>
    <xsl:variable name="proper" select="$ranked[not(f:is-alternative(.) or f:meanings($title-types, ../@lido:type))]"/>
    <xsl:variable name="titles" as="element()*">
      <xsl:for-each-group select="if ($proper) then $proper else $ranked[1]" group-by="f:language(.)">
        <xsl:sequence select="."/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="f:literals('dc:title', $titles)"/>
    <xsl:sequence select="f:literals('dcterms:alternative', ($ranked except $titles)[not(f:text(.) = $titles ! f:text(.))])"/>
  </xsl:template>

  <!-- Classifications -->

  <xsl:template match="classification">
    <xsl:variable name="meaning" select="f:meanings($classification-types, @lido:type)[1]"/>
    <xsl:choose>
      <xsl:when test="$meaning = 'edm:type'"/>
      <xsl:when test="$meaning = 'dc:language'">
        <xsl:variable name="codes" select="f:ids(.) ! f:last-step(.)[matches(., '^[A-Za-z]{2,3}$')]"/>
        <xsl:sequence select="f:codes('dc:language', if (exists($codes)) then $codes else f:terms(.))"/>
      </xsl:when>
      <xsl:when test="$meaning = 'dcterms:isPartOf'">
        <xsl:sequence select="f:literals($meaning, f:terms(.)), f:links($meaning, f:uris(.))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:concepts(($meaning, 'dc:type')[1], .)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Descriptions and inscriptions -->

  <xsl:template match="objectDescriptionSet">
    <xsl:variable name="property" select="(f:meanings($description-types, @lido:type), 'dc:description')[1]"/>
    <xsl:sequence select="f:prose($property, f:or-self(., descriptiveNoteValue))"/>
    <xsl:sequence select="f:links('dcterms:isReferencedBy', descriptiveNoteID[f:is-web-link(.)])"/>
  </xsl:template>

  <xsl:template match="inscriptions">
    <xsl:sequence select="f:prose('dc:description', f:or-self(., inscriptionTranscription | */descriptiveNoteValue))"/>
  </xsl:template>

  <!-- Measurements: the display text, else one line made of the figures. -->

  <xsl:template match="objectMeasurementsSet | eventObjectMeasurements">
    <xsl:variable name="display" select="displayObjectMeasurements[f:text(.)]"/>
    <xsl:sequence select="f:literals('dcterms:extent', $display)"/>
    <xsl:for-each select="objectMeasurements[empty($display)]">
      <xsl:variable name="remarks" select="f:join((* except measurementsSet) ! f:term(.), ', ')"/>
      <xsl:variable name="figures" select="f:figures(measurementsSet)"/>
      <xsl:if test="$figures or (formatMeasurements | shapeMeasurements | scaleMeasurements)[f:text(.)]">
        <xsl:sequence select="f:literal('dcterms:extent', f:with-remark($figures, $remarks), f:language(.))"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:figures" as="xs:string">
    <xsl:param name="measurements" as="element()*"/>
    <xsl:sequence select="f:join($measurements[measurementValue[f:text(.)]] ! f:join(
        (f:term(measurementType), f:join((f:text(measurementValue[1]), f:term(measurementUnit)), ' ')), ': '), '; ')"/>
  </xsl:function>

  <!-- Materials and techniques -->

  <xsl:template match="objectMaterialsTechSet | eventMaterialsTech">
    <xsl:variable name="terms" select="descendant::termMaterialsTech"/>
    <xsl:sequence select="f:literals('dcterms:medium', displayMaterialsTech[not(f:text(.) = f:terms($terms) ! f:text(.))])"/>
    <xsl:for-each select="$terms">
      <xsl:sequence select="f:concepts((f:meanings($material-types, @lido:type), 'dcterms:medium')[1], .)"/>
    </xsl:for-each>
  </xsl:template>

  <!-- Subjects. The display text is left out where it only repeats the indexed ones, or a description. -->

  <xsl:template match="subjectSet">
    <xsl:sequence select="f:concepts('dc:subject', subject/subjectConcept)"/>
    <xsl:sequence select="subject/subjectActor ! f:agent('dc:subject', actor[1], displayActor)"/>
    <xsl:sequence select="subject/subjectPlace ! f:place('dcterms:spatial', place[1], displayPlace)"/>
    <xsl:sequence select="subject/subjectDate ! f:dating('dcterms:temporal', .)"/>
    <xsl:sequence select="f:works('dc:subject', subject/subjectObject, '')"/>
    <xsl:for-each select="subject/subjectEvent">
      <xsl:sequence select="f:literals('dc:subject', displayEvent | event/eventName/appellationValue)"/>
      <xsl:sequence select="f:links('dc:subject', event ! f:uris(.)[1])"/>
    </xsl:for-each>
    <xsl:variable name="indexed" select="tokenize(f:fold(string-join(subject//text(), ' ')))"/>
    <xsl:sequence select="f:literals('dc:subject', displaySubject[exists(tokenize(f:fold(.))[not(. = $indexed)])]
        [not(f:text(.) = $record/descendant::objectDescriptionSet/* ! f:text(.))])"/>
  </xsl:template>

  <!-- Related works. Where EDM has no property for the relation, the record's word for it is kept. -->

  <xsl:template match="relatedWorkSet | relatedWorksSet">
    <xsl:variable name="property" select="f:meanings($work-relations, f:names-for(relatedWorkRelType))[1]"/>
    <xsl:variable name="described" select="f:works(
        ($property, 'dc:relation')[1], relatedWork, if ($property) then '' else f:term(relatedWorkRelType))"/>
    <xsl:sequence select="$described"/>
    <xsl:sequence select="f:literals(($property, 'dc:relation')[1], displayRelatedWork[not($described/text())])"/>
  </xsl:template>

  <xsl:function name="f:works" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="works" as="element()*"/>
    <xsl:param name="relation" as="xs:string"/>
    <xsl:for-each select="$works">
      <xsl:variable name="link" select="(object ! f:uris(.), object/objectWebResource[f:is-web-link(.)])[1]"/>
      <xsl:variable name="names" select="f:either(displayObject, f:either(object/objectName/appellationValue, object/objectNote))"/>
      <xsl:sequence select="f:links($property, $link)"/>
      <xsl:for-each select="if ($names or $link or ../displayRelatedWork) then $names else object/objectID[f:text(.)][1]">
        <xsl:sequence select="f:literal($property, f:join(($relation, f:text(.)), ': '), f:language(.))"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <!-- Repositories. EDM has room for one current location; every other keeper belongs to the provenance. -->

  <xsl:variable name="current-repositories" select="
      $record/descendant::repositorySet[not(f:meanings($repository-types, @lido:type) = 'former')]"/>

  <xsl:template name="repositories">
    <xsl:variable name="location" select="($current-repositories/repositoryLocation[f:text(.)])[1]"/>
    <xsl:variable name="place" select="f:place('edm:currentLocation', $location, ())[1]"/>
    <xsl:variable name="keeper" select="if ($place) then () else ($current-repositories ! f:keeper(.))[1]"/>
    <xsl:sequence select="$place, f:literals('edm:currentLocation', $keeper)"/>
    <xsl:sequence select="f:literals('dcterms:provenance', descendant::repositorySet[repositoryName or not($place)
        or not(. intersect $current-repositories)] ! f:keeper(.) except $keeper)"/>
    <!-- What no institution keeps is a building or a monument, and its site describes it. -->
    <xsl:sequence select="$current-repositories[not(repositoryName[f:text(.)])]
        ! f:place('dcterms:spatial', repositoryLocation[1], displayRepository)"/>
  </xsl:template>

  <xsl:function name="f:keeper" as="element()*">
    <xsl:param name="repository" as="element()"/>
    <xsl:sequence select="f:either($repository/repositoryName/legalBodyName[1]/appellationValue, $repository/displayRepository)"/>
  </xsl:function>

  <!-- Identifiers. The address of a page about the object is not the same thing as the object. -->

  <xsl:template name="identifiers">
    <xsl:variable name="published" select="objectPublishedID[not(f:is-placeholder(f:text(.)))]"/>
    <xsl:sequence select="f:codes('dc:identifier', (descendant::workID, descendant::recordID, $published))"/>
    <xsl:sequence select="f:links('owl:sameAs',
        $published[f:is-uri(f:text(.))][not(lower-case(@lido:type) = 'url' or f:text(.) = $landing-page)])"/>
  </xsl:template>

  <!-- Providers -->

  <xsl:template name="providers">
    <xsl:variable name="sources" select="$record/descendant::recordSource"/>
    <xsl:variable name="stated" select="f:source-name($sources[@lido:type = 'europeana:dataProvider'])"/>
    <xsl:sequence select="f:codes('edm:dataProvider', if ($stated) then $stated else f:likeliest-provider($sources))"/>
    <xsl:sequence select="f:codes('edm:provider', f:source-name($sources[@lido:type = 'europeana:provider']))"/>
    <xsl:sequence select="f:codes('edm:intermediateProvider',
        $sources[@lido:type = 'europeana:intermediateProvider'] ! f:source-name(.))"/>
  </xsl:template>

  <xsl:function name="f:source-name" as="element()?">
    <xsl:param name="sources" as="element()*"/>
    <xsl:sequence select="f:best-first($sources ! f:or-self(., legalBodyName/appellationValue)[matches(., '[\p{L}\p{N}]')])[1]"/>
  </xsl:function>

  <xsl:function name="f:likeliest-provider" as="element()?">
    <xsl:param name="sources" as="element()*"/>
    <!-- Some systems write a database key, such as shelf#200#prints, where the name belongs. -->
    <xsl:variable name="names" select="$sources[not(starts-with(@lido:type, 'europeana:'))]
        ! f:source-name(.)[not(matches(f:text(.), '^\S*#\S*$'))]"/>
    <xsl:sequence select="(
        $names[f:text(.) = $current-repositories ! f:keeper(.) ! f:text(.)],
        $names[lower-case(ancestor-or-self::recordSource/@lido:type) = 'dataprovider'],
        $names)[1]"/>
  </xsl:function>
</xsl:stylesheet>

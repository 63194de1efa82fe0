<?xml version="1.0" encoding="UTF-8"?>
<!-- Events. The type of the event and the role of the actor decide what a name, a date or a place means. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:lodgw:crosswalk"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:skos="http://www.w3.org/2004/02/skos/core#" xpath-default-namespace="http://www.lido-schema.org"
    exclude-result-prefixes="xs f">

  <xsl:template match="eventSet">
    <xsl:sequence select="f:prose('dcterms:provenance', displayEvent[not(../event)])"/>
    <xsl:apply-templates select="event"/>
  </xsl:template>

  <xsl:template match="event">
    <xsl:variable name="group" select="f:event-group(.)"/>
    <xsl:apply-templates select="f:in-order(eventActor)">
      <xsl:with-param name="group" select="$group"/>
    </xsl:apply-templates>
    <xsl:if test="$group != 'history'">
      <xsl:sequence select="eventPlace ! f:place('dcterms:spatial', place[1], displayPlace)"/>
      <xsl:sequence select="f:concepts('dc:subject', culture), periodName ! f:period(.)"/>
    </xsl:if>
    <xsl:apply-templates select="eventMaterialsTech, eventObjectMeasurements"/>
    <xsl:sequence select="f:works('dc:relation', thingPresent, '')"/>
    <xsl:sequence select="eventDate[$group = 'making'] ! f:dating('dcterms:created', .)"/>
    <xsl:sequence select="eventDate[$group = 'publishing'] ! f:dating('dcterms:issued', .)"/>
    <xsl:sequence select="eventDate[$group = 'unspecified'] ! f:dating('dc:date', .)"/>
    <xsl:choose>
      <xsl:when test="$group = ('making', 'publishing') or ($group = 'unspecified' and not(f:terms(eventType)))">
        <xsl:sequence select="f:concepts('dc:format', eventMethod)"/>
        <xsl:sequence select="f:prose('dc:description', (../displayEvent, eventDescriptionSet/descriptiveNoteValue))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="history"/>
        <xsl:sequence select="f:prose('dcterms:provenance', eventDescriptionSet/descriptiveNoteValue)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The event's collection in lido-event-types.ttl. An event with a name but no type is most often an exhibition. -->
  <xsl:function name="f:event-group" as="xs:string">
    <xsl:param name="event" as="element()"/>
    <xsl:variable name="type" select="f:names-for($event/eventType)"/>
    <xsl:variable name="names" select="$event/eventName/appellationValue[f:text(.)]"/>
    <xsl:sequence select="(
        f:meanings($event-groups, $type),
        $names[empty($type)] ! ($event-groups(f:fold(.)), 'history'),
        'unspecified')[1]"/>
  </xsl:function>

  <!-- A period with a URI is a time span, though LIDO gives it no limits. -->
  <xsl:function name="f:period" as="element()*">
    <xsl:param name="period" as="element()"/>
    <xsl:variable name="uri" select="f:uris($period)[1]"/>
    <xsl:variable name="names" select="f:terms($period)"/>
    <xsl:choose>
      <xsl:when test="$uri and $names">
        <dcterms:temporal>
          <edm:TimeSpan rdf:about="{$uri}"><xsl:sequence select="f:literals('skos:prefLabel', $names)"/></edm:TimeSpan>
        </dcterms:temporal>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:links('dcterms:temporal', $uri), f:literals('dcterms:temporal', $names)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Actors -->

  <xsl:template match="eventActor">
    <xsl:param name="group" as="xs:string"/>
    <xsl:variable name="actor" select="descendant::actor[1]"/>
    <xsl:variable name="role" select="f:meanings($roles,
        f:names-for((descendant::roleActor, ../eventType[$group = 'unspecified'])))"/>
    <xsl:variable name="qualifiers" select="descendant::attributionQualifierActor[f:text(.)]"/>
    <xsl:variable name="standing" select="
        $role[. != 'circle' or not(f:meanings($life-facts, $actor/@lido:type) = 'body')],
        f:meanings($roles, (f:names-for($qualifiers), displayActorInRole[$actor] ! f:word-before-name(., $actor)))"/>
    <xsl:variable name="is-maker" select="$role = ('trade', 'maker')"/>
    <xsl:variable name="property" select="
        if ($role = 'depicted' and not($is-maker)) then 'dc:subject'
        else if ($group = ('history', 'locating') or ($role = 'owner' and not($is-maker))) then 'edm:hasMet'
        else if ($group = 'contributing' or $standing = ('model', 'former')) then 'dc:contributor'
        else if ($is-maker) then 'dc:creator'
        else if ($role = 'publisher') then 'dc:publisher'
        else if ($role = 'helper' or $group = 'unspecified') then 'dc:contributor'
        else if ($group = 'publishing') then 'dc:publisher'
        else 'dc:creator'"/>
    <xsl:variable name="language" select="f:language(.)"/>
    <xsl:choose>
      <xsl:when test="$property = ('edm:hasMet', 'dc:subject')">
        <xsl:sequence select="f:agent($property, $actor, displayActorInRole)"/>
        <xsl:if test="$property = 'edm:hasMet' and $group = ('making', 'publishing', 'unspecified')">
          <xsl:sequence select="f:literal('dcterms:provenance', f:actor-in-words(., $language), $language)"/>
        </xsl:if>
      </xsl:when>
      <!-- "Workshop of Rubens" and "after Rubens" are not Rubens: the words are kept, and he is only associated. -->
      <xsl:when test="$standing = ('model', 'former', 'circle')">
        <xsl:sequence select="f:literal($property, f:actor-in-words(., $language), $language)"/>
        <xsl:sequence select="f:agent('edm:hasMet', $actor, ())"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:agent($property, $actor, f:or-self(., displayActorInRole))"/>
        <xsl:sequence select="$actor[$role = 'depicted'] ! f:agent('dc:subject', ., ())"/>
        <xsl:if test="$qualifiers or $standing = 'attributed'">
          <xsl:sequence select="f:literal('dc:description', f:actor-in-words(., $language), $language)"/>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Some records qualify an attribution only in its display text: "after Rubens". -->
  <xsl:function name="f:word-before-name" as="xs:string?">
    <xsl:param name="display" as="element()"/>
    <xsl:param name="actor" as="element()"/>
    <xsl:variable name="name" select="f:actor-names($actor) ! tokenize(f:fold(.))"/>
    <xsl:sequence select="tokenize(f:fold($display))[1][not(. = $name)]"/>
  </xsl:function>

  <!-- "Name (role, qualifier)", unless the record has its own wording. -->
  <xsl:function name="f:actor-in-words" as="xs:string">
    <xsl:param name="participant" as="element()"/>
    <xsl:param name="language" as="xs:string"/>
    <xsl:variable name="name" select="f:in-language(f:actor-names($participant/descendant::actor[1]), $language)"/>
    <xsl:variable name="display" select="f:in-language($participant/displayActorInRole[f:text(.)], $language)"/>
    <xsl:variable name="remarks" select="distinct-values(
        $participant/(descendant::roleActor | descendant::attributionQualifierActor) ! f:in-language(f:terms(.), $language))"/>
    <xsl:sequence select="if ($display and $display != $name) then $display
        else if ($name) then f:with-remark($name, f:join($remarks, ', ')) else ''"/>
  </xsl:function>

  <!-- An event that EDM has no properties for, in one line: "Type: name; method; actors; place; date". -->
  <xsl:template name="history">
    <xsl:variable name="display" select="../displayEvent[f:text(.)]"/>
    <xsl:variable name="language" select="f:language(.)"/>
    <xsl:variable name="type" select="(f:term(eventType)[.], f:names-for(eventType) ! $event-names(f:last-step(.)))[1]"/>
    <xsl:variable name="name" select="f:in-language(f:either($display, eventName/appellationValue), $language)"/>
    <xsl:variable name="details" select="distinct-values((
        eventMethod ! f:term(.),
        eventActor ! f:actor-in-words(., $language),
        eventPlace ! f:in-language(f:either(displayPlace, f:place-names(place[1])), $language),
        eventDate ! (f:in-language(f:or-self(., displayDate), $language)[.], f:written-range(.))[1]
      ))[not(contains($name, .))]"/>
    <xsl:variable name="told" select="f:join(($name[lower-case(.) != lower-case($type)], $details), '; ')"/>
    <xsl:sequence select="f:literal('dcterms:provenance', string($told[.] ! f:join(($type, .), ': ')), $language)"/>
    <xsl:sequence select="f:literals('dcterms:provenance', $display[f:text(.) != $name])"/>
  </xsl:template>
</xsl:stylesheet>

<!-- Parts for compiled mappings: how the value in focus fills one of LIDO's recurring structures. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:lido="http://www.lido-schema.org"
    xmlns:lodgw="urn:lodgw:mapping">

  <xsl:function name="lodgw:is-link" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="(starts-with($text, 'http://') or starts-with($text, 'https://'))
                          and not(contains($text, ' '))"/>
  </xsl:function>

  <!-- A value's identifier: the one it was given, or its text if that is a link. -->
  <xsl:function name="lodgw:identifier" as="xs:string?">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="(lodgw:part($value, 'uri'), lodgw:text($value)[lodgw:is-link(.)])[1]"/>
  </xsl:function>

  <xsl:function name="lodgw:has-label" as="xs:boolean">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="exists(lodgw:text($value)[normalize-space(.)][not(lodgw:is-link(.))])"/>
  </xsl:function>

  <!-- The content of an identifier element, typed as a URI or as a local identifier. -->
  <xsl:template name="lodgw:typed-identifier">
    <xsl:attribute name="lido:type" select="'http://terminology.lido-schema.org/'
        || (if (matches(., '^(https?|urn|lodgw-lookup):')) then 'lido00099' else 'lido00100')"/>
    <xsl:value-of select="lodgw:trimmed(.)"/>
  </xsl:template>

  <xsl:template name="lodgw:concept">
    <xsl:choose>
      <!-- Most values are a mere word. -->
      <xsl:when test="if (. instance of xs:string) then normalize-space(.) and not(starts-with(., 'http')) else false()">
        <lido:term><xsl:value-of select="lodgw:trimmed(.)"/></lido:term>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="lodgw:identifier(.)">
          <lido:conceptID><xsl:call-template name="lodgw:typed-identifier"/></lido:conceptID>
        </xsl:for-each>
        <xsl:if test="lodgw:has-label(.)">
          <lido:term><xsl:call-template name="lodgw:text-with-language"/></lido:term>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="lodgw:name">
    <lido:appellationValue><xsl:call-template name="lodgw:text-with-language"/></lido:appellationValue>
  </xsl:template>

  <!-- LIDO has no actor without a name, so one known by its URI alone gets an empty name. -->
  <xsl:template name="lodgw:actor">
    <xsl:for-each select="lodgw:identifier(.)">
      <lido:actorID><xsl:call-template name="lodgw:typed-identifier"/></lido:actorID>
    </xsl:for-each>
    <lido:nameActorSet>
      <xsl:choose>
        <xsl:when test="lodgw:has-label(.)"><xsl:call-template name="lodgw:name"/></xsl:when>
        <xsl:otherwise><lido:appellationValue/></xsl:otherwise>
      </xsl:choose>
    </lido:nameActorSet>
    <xsl:if test="exists((lodgw:part(., 'earliest'), lodgw:part(., 'latest')))">
      <lido:vitalDatesActor>
        <xsl:for-each select="lodgw:part(., 'earliest')">
          <lido:earliestDate><xsl:value-of select="."/></lido:earliestDate>
        </xsl:for-each>
        <xsl:for-each select="lodgw:part(., 'latest')">
          <lido:latestDate><xsl:value-of select="."/></lido:latestDate>
        </xsl:for-each>
      </lido:vitalDatesActor>
    </xsl:if>
  </xsl:template>

  <xsl:template name="lodgw:actor-in-role">
    <lido:actor><xsl:call-template name="lodgw:actor"/></lido:actor>
    <xsl:for-each select="lodgw:part(., 'role')">
      <lido:roleActor><xsl:call-template name="lodgw:concept"/></lido:roleActor>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="lodgw:place">
    <xsl:for-each select="lodgw:identifier(.)">
      <lido:placeID><xsl:call-template name="lodgw:typed-identifier"/></lido:placeID>
    </xsl:for-each>
    <xsl:if test="lodgw:has-label(.)">
      <lido:namePlaceSet><xsl:call-template name="lodgw:name"/></lido:namePlaceSet>
    </xsl:if>
  </xsl:template>

  <xsl:template name="lodgw:legal-body">
    <xsl:for-each select="lodgw:identifier(.)">
      <lido:legalBodyID><xsl:call-template name="lodgw:typed-identifier"/></lido:legalBodyID>
    </xsl:for-each>
    <xsl:if test="lodgw:has-label(.)">
      <lido:legalBodyName><xsl:call-template name="lodgw:name"/></lido:legalBodyName>
    </xsl:if>
  </xsl:template>

  <!-- The start and end of a date: those it was given, or else those that its text tells. -->
  <xsl:function name="lodgw:ends" as="xs:string*">
    <xsl:param name="value" as="item()"/>
    <xsl:variable name="given" select="if ($value instance of map(*)) then
        (string(lodgw:given-span($value?earliest)[1]), string(lodgw:given-span($value?latest)[2])) else ()"/>
    <xsl:sequence select="if ($given != '') then $given else lodgw:date-span(lodgw:text($value), $lodgw:date-order)"/>
  </xsl:function>

  <!-- A number that is given as the start or end of a date is a year, however small. -->
  <xsl:function name="lodgw:given-span" as="xs:string*">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="$text ! (if (matches(., '^-?[1-9][0-9]?$')) then lodgw:year(xs:integer(.)) ! (., .)
                                   else lodgw:date-span(., $lodgw:date-order))"/>
  </xsl:function>

  <!-- A date that has ends but no text is worded by them. -->
  <xsl:function name="lodgw:worded-date" as="item()">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="if (not($value instance of map(*)) or normalize-space(lodgw:text($value))) then $value
        else lodgw:with-text($value, if (lodgw:ends($value) != '')
                                     then string-join(distinct-values(($value?earliest, $value?latest)), '–') else '')"/>
  </xsl:function>

  <!-- An event has one date, so several become one text, from the earliest start to the latest end. -->
  <xsl:function name="lodgw:one-period" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:variable name="dates" select="lodgw:filled($values ! lodgw:worded-date(.))"/>
    <xsl:sequence select="if (count($dates) le 1) then $dates else map{
        'text': string-join(distinct-values($dates ! lodgw:text(.)), '; '),
        'earliest': sort($dates ! lodgw:ends(.)[1][.], (), lodgw:day-number(?, 0))[1],
        'latest': sort($dates ! lodgw:ends(.)[2][.], (), lodgw:day-number(?, 99))[last()]}"/>
  </xsl:function>

  <xsl:template name="lodgw:span">
    <xsl:param name="ends" as="xs:string*" select="lodgw:ends(.)"/>
    <xsl:if test="$ends[1]">
      <lido:earliestDate><xsl:value-of select="$ends[1]"/></lido:earliestDate>
    </xsl:if>
    <xsl:if test="$ends[2]">
      <lido:latestDate><xsl:value-of select="$ends[2]"/></lido:latestDate>
    </xsl:if>
  </xsl:template>

  <xsl:template name="lodgw:date">
    <xsl:variable name="ends" select="lodgw:ends(.)"/>
    <lido:displayDate><xsl:call-template name="lodgw:text-with-language"/></lido:displayDate>
    <xsl:if test="$ends != ''">
      <lido:date>
        <xsl:call-template name="lodgw:span"><xsl:with-param name="ends" select="$ends"/></xsl:call-template>
      </lido:date>
    </xsl:if>
  </xsl:template>

</xsl:stylesheet>

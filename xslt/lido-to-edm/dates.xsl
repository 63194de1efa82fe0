<?xml version="1.0" encoding="UTF-8"?>
<!-- Dates: a time span where the limits can be read, else the words as they are. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:lodgw:crosswalk" xmlns:lodgw="urn:lodgw:mapping"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:skos="http://www.w3.org/2004/02/skos/core#" xpath-default-namespace="http://www.lido-schema.org"
    exclude-result-prefixes="xs f lodgw">

  <xsl:function name="f:dating" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="dating" as="element()"/>
    <xsl:variable name="display" select="f:or-self($dating, $dating/displayDate)"/>
    <xsl:variable name="limits" select="f:limits($dating, $display)"/>
    <xsl:choose>
      <xsl:when test="exists($limits)">
        <xsl:element name="{$property}">
          <edm:TimeSpan rdf:about="#timespan-{$limits[1]}-{$limits[2]}">
            <xsl:sequence select="if ($display) then f:literals('skos:prefLabel', $display)
                else f:codes('skos:prefLabel', f:range($limits[1], $limits[2]))"/>
            <xsl:sequence select="f:codes('edm:begin', $limits[1]), f:codes('edm:end', $limits[2])"/>
          </edm:TimeSpan>
        </xsl:element>
      </xsl:when>
      <xsl:when test="$display"><xsl:sequence select="f:literals($property, $display)"/></xsl:when>
      <xsl:otherwise><xsl:sequence select="f:codes($property, f:written-range($dating))"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Begin and end, of which one may be an empty string; or nothing, where they are missing or make no sense. -->
  <xsl:function name="f:limits" as="xs:string*">
    <xsl:param name="dating" as="element()"/>
    <xsl:param name="display" as="element()*"/>
    <xsl:variable name="stated" select="f:date($dating/descendant::earliestDate[1]), f:date($dating/descendant::latestDate[1])"/>
    <xsl:variable name="limits" select="if ($stated != '') then $stated else lodgw:date-span(f:text($display[1]), '')"/>
    <xsl:variable name="years" select="$limits[.] ! f:year(.)"/>
    <!-- The year 0 is a filler, unless the other limit is in antiquity too. -->
    <xsl:variable name="kept" select="if ($years = 0 and not($years[. != 0 and . le 500]) )
        then $limits ! (if (. and f:year(.) = 0) then '' else .) else $limits"/>
    <xsl:if test="$kept != '' and ($kept = '' or $years[1] lt $years[2]
        or ($years[1] eq $years[2] and substring($kept[1], 1, string-length($kept[2])) le $kept[2]))">
      <xsl:sequence select="$kept"/>
    </xsl:if>
  </xsl:function>

  <!-- A year, month or day in ISO 8601, or an empty string. 9999 is a filler. -->
  <xsl:function name="f:date" as="xs:string">
    <xsl:param name="value" as="item()?"/>
    <xsl:variable name="text" select="f:text($value)"/>
    <xsl:choose>
      <xsl:when test="not($text) or matches($text, '^-?9999(-|$)')"><xsl:sequence select="''"/></xsl:when>
      <xsl:when test="matches($text, '^([0-9]{1,4}|-[0-9]{1,10})$')"><xsl:sequence select="$text"/></xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="string($text
            => replace('^(\d{4})\.?(\d\d)\.?(\d\d)$', '$1-$2-$3')
            => replace('^(\d\d)\.(\d\d)\.(\d{4})$', '$3-$2-$1')
            => replace('[T ]\d\d:\d\d.*$', '')
            => replace('(\d)(-00)+$', '$1')
            => filter(matches(?, '^-?[0-9]{4,6}(-(0[1-9]|1[0-2])(-(0[1-9]|[12][0-9]|3[01]))?)?$')))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:year" as="xs:double">
    <xsl:param name="date" as="xs:string"/>
    <xsl:sequence select="number(substring($date, 1, 1) || substring-before(substring($date, 2) || '-', '-'))"/>
  </xsl:function>

  <xsl:function name="f:range" as="xs:string">
    <xsl:param name="begin" as="xs:string"/>
    <xsl:param name="end" as="xs:string"/>
    <xsl:sequence select="if ($begin = $end) then $begin
        else $begin || (if (contains($begin || $end, '-')) then ' – ' else '–') || $end"/>
  </xsl:function>

  <xsl:function name="f:written-range" as="xs:string">
    <xsl:param name="dating" as="element()"/>
    <xsl:variable name="limits" select="for $name in ('earliestDate', 'latestDate')
        return string(f:text($dating/descendant::*[local-name() = $name][1])[not(f:is-placeholder(.) or contains(., '9999'))])"/>
    <xsl:sequence select="normalize-space(f:range($limits[1], $limits[2]))"/>
  </xsl:function>
</xsl:stylesheet>

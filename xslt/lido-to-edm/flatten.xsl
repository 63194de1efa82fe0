<?xml version="1.0" encoding="UTF-8"?>
<!-- From nested RDF to EDM's flat layout: each resource once, and each of its statements once. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:edm="http://www.europeana.eu/schemas/edm/" xmlns:rdaGr2="http://rdvocab.info/ElementsGr2/"
    xmlns:skos="http://www.w3.org/2004/02/skos/core#" xmlns:wgs84_pos="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="map">

  <xsl:variable name="single-valued" static="yes" select="$set('
      edm:begin | edm:end | wgs84_pos:lat | wgs84_pos:long | rdaGr2:gender | rdaGr2:dateOfBirth | rdaGr2:dateOfDeath |
      rdaGr2:dateOfEstablishment | rdaGr2:dateOfTermination | rdaGr2:placeOfBirth | rdaGr2:placeOfDeath')"/>

  <xsl:template match="/" mode="flat">
    <xsl:for-each-group select="descendant::*[@rdf:about]" group-by="string(@rdf:about)">
      <!-- One URI can have only one class. Where a record uses it for two, the first stands. -->
      <xsl:variable name="statements" select="current-group()[node-name() = node-name(current())]/*"/>
      <xsl:copy copy-namespaces="no">
        <xsl:copy-of select="@rdf:about"/>
        <xsl:if test="$statements/self::skos:prefLabel">
          <xsl:call-template name="labels">
            <xsl:with-param name="labels" select="$statements[self::skos:prefLabel]"/>
          </xsl:call-template>
        </xsl:if>
        <xsl:for-each-group select="$statements[not(self::skos:prefLabel)]" group-by="
            if (map:contains($single-valued, name())) then name()
            else concat(name(), ' ', @xml:lang, ' ', @rdf:resource, */@rdf:about, text())">
          <xsl:choose>
            <xsl:when test="*/@rdf:about = ../@rdf:about"/>
            <xsl:when test="*">
              <xsl:copy copy-namespaces="no"><xsl:attribute name="rdf:resource" select="*/@rdf:about"/></xsl:copy>
            </xsl:when>
            <xsl:otherwise><xsl:copy-of select="." copy-namespaces="no"/></xsl:otherwise>
          </xsl:choose>
        </xsl:for-each-group>
      </xsl:copy>
    </xsl:for-each-group>
  </xsl:template>

  <!-- The first label in each language is the preferred one. -->
  <xsl:template name="labels">
    <xsl:param name="labels" as="element()*"/>
    <xsl:for-each-group select="$labels" group-by="lower-case(@xml:lang)">
      <xsl:copy-of select="." copy-namespaces="no"/>
      <xsl:for-each-group select="current-group()[. != current()]" group-by="string()">
        <skos:altLabel><xsl:copy-of select="@xml:lang, text()"/></skos:altLabel>
      </xsl:for-each-group>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>

<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:edm="http://www.europeana.eu/schemas/edm/" xmlns:ore="http://www.openarchives.org/ore/terms/"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="lido" expand-text="yes">
  <xsl:template match="/lido">
    <rdf:RDF>
      <edm:ProvidedCHO rdf:about="#object">
        <xsl:for-each select=".//titleSet/appellationValue"><dc:title><xsl:copy-of select="(ancestor-or-self::*/@xml:lang)[last()]"/>{.}</dc:title></xsl:for-each>
        <xsl:for-each select=".//objectWorkType/term"><dc:type><xsl:copy-of select="(ancestor-or-self::*/@xml:lang)[last()]"/>{.}</dc:type></xsl:for-each>
        <xsl:for-each select=".//eventActor//nameActorSet[1]/appellationValue[1]"><dc:creator>{.}</dc:creator></xsl:for-each>
        <xsl:for-each select="(.//classification[@lido:type = 'europeana:type']/term)[1]"><edm:type>{.}</edm:type></xsl:for-each>
      </edm:ProvidedCHO>
      <ore:Aggregation rdf:about="#aggregation">
        <edm:aggregatedCHO rdf:resource="#object"/>
        <xsl:for-each select="(.//recordSource/legalBodyName/appellationValue)[1]"><edm:dataProvider>{.}</edm:dataProvider></xsl:for-each>
        <xsl:for-each select="(.//recordInfoLink)[1]"><edm:isShownAt rdf:resource="{.}"/></xsl:for-each>
        <xsl:for-each select="(.//linkResource)[1]"><edm:isShownBy rdf:resource="{.}"/></xsl:for-each>
        <xsl:for-each select="(.//rightsResource/rightsType/conceptID)[1]"><edm:rights rdf:resource="{.}"/></xsl:for-each>
      </ore:Aggregation>
    </rdf:RDF>
  </xsl:template>
</xsl:stylesheet>

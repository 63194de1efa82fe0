<?xml version="1.0" encoding="UTF-8"?>
<!-- Links, digital files, their rights, and the kind of media. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:f="urn:lodgw:crosswalk" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:svcs="http://rdfs.org/sioc/services#" xpath-default-namespace="http://www.lido-schema.org"
    exclude-result-prefixes="xs map f lido">

  <xsl:variable name="resource-sets" select="f:in-order($record/descendant::resourceSet)"/>

  <!-- Every link to a file, with its use: one of $file-uses, or manifest, service, page or name. -->
  <xsl:variable name="files" as="map(*)*" select="
      for $set in $resource-sets, $link in f:best-first($set/descendant::linkResource[f:text(.)])
      return map {'set': $set, 'element': $link, 'link': f:link($link), 'use': f:use($link)}"/>

  <xsl:function name="f:use" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="link" select="lower-case(f:text($element))"/>
    <xsl:variable name="hints" select="lower-case(string-join(
        $element/(../@lido:type, @lido:label, @lido:formatResource), ' '))"/>
    <xsl:sequence select="
        if (not(f:is-web-link($element))) then 'name'
        else if (f:is-manifest($element)) then 'manifest'
        else if (ends-with($link, '/info.json')
            or (contains($hints, 'iiif') and not(f:extension($link) = ('jpg', 'jpeg', 'png', 'gif', 'webp')))) then 'service'
        else if (contains($hints, 'html')) then 'page'
        else let $use := f:meanings($file-uses, $element/../@lido:type)
          return if ($use = 'preview') then 'preview'
            else if ((tokenize(f:fold($hints)), f:extension($link)) = ('tif', 'tiff')) then 'archival'
            else ($use, 'plain')[1]"/>
  </xsl:function>

  <xsl:function name="f:is-manifest" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="ends-with(f:text($element), '/manifest') or ends-with(f:text($element), 'manifest.json')
        or $element/(../@lido:type, @lido:label, @lido:formatResource) ! lower-case(.)
            ! (contains(., 'manifest') or (contains(., 'iiif') and contains(., 'presentation'))) = true()"/>
  </xsl:function>

  <xsl:function name="f:extension" as="xs:string">
    <xsl:param name="link" as="xs:string"/>
    <xsl:sequence select="lower-case(tokenize(translate(substring-before($link || '?', '?'), '.', ' '))[last()])"/>
  </xsl:function>

  <!-- The record's web page: the stated one, else a page among the files, else the object's own web address. -->
  <xsl:variable name="landing-page" as="xs:string?" select="
      let $stated := f:best-first($record/descendant::recordInfoLink[f:text(.)])[not(f:is-manifest(.))],
          $links := $stated[f:is-web-link(.)]
      return (
        $links[not(@lido:formatResource[matches(., 'xml|json|rdf|oai', 'i') and not(contains(., 'html'))])],
        $files[?use = 'page']?link,
        $record/objectPublishedID[f:is-web-link(.)][not(matches(., 'd-nb\.info/|wikidata\.org/|viaf\.org/|vocab\.getty\.edu/'))],
        $links,
        $stated)[1] ! f:link(.)"/>

  <!-- A resource set is one view in several sizes, of which the best is shown. IIIF alone yields its full image. -->
  <xsl:variable name="best-files" as="map(*)*">
    <xsl:for-each select="$resource-sets">
      <xsl:variable name="own" select="$files[?set is current()]"/>
      <xsl:variable name="use" select="
          ('master', 'large', 'plain', 'service', 'medium', 'archival', 'preview', 'name')[. = $own?use][1]"/>
      <xsl:sequence select="$own[?use = $use]
          ! (if ($use = 'service') then map:put(., 'link', f:service(?link) || '/full/max/0/default.jpg') else .)"/>
    </xsl:for-each>
  </xsl:variable>

  <xsl:variable name="full-files" select="$best-files[not(?use = ('preview', 'name'))]"/>

  <!-- The preview of the first view, else any. A preview of a sound or film is no picture. -->
  <xsl:variable name="preview" as="map(*)?" select="
      let $previews := $files[?use = 'preview'][not(f:file-kind(.) != 'IMAGE')]
      return if ($full-files[1] ! f:file-kind(.) = 'IMAGE') then $previews[?set is $full-files[1]?set][1]
        else ($previews[?set is $full-files[1]?set], $previews)[1]"/>

  <!-- A preview stands in for the object only where nothing else leads to it. File names go last, to be reported. -->
  <xsl:variable name="shown-by" as="map(*)?" select="(
      $full-files[exists($stated-type)][f:file-kind(.) = upper-case($stated-type)],
      $full-files,
      $best-files[?use = 'preview'][not($landing-page ! f:is-web-link(.))],
      $best-files[?use = 'name'])[1]"/>

  <xsl:variable name="views" as="map(*)*">
    <xsl:for-each-group select="$shown-by, $best-files[?use != 'name'][not(?use = 'preview' and ?link = $preview?link)],
        $best-files[?use = 'name']" group-by="?link">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:variable>

  <xsl:variable name="manifests" as="xs:string*" select="
      $files[?use = 'manifest']?link, $record/descendant::recordInfoLink[f:is-manifest(.)] ! f:link(.)"/>

  <xsl:template name="links-and-rights">
    <xsl:sequence select="f:links('edm:isShownAt', $landing-page)"/>
    <xsl:for-each select="$views">
      <xsl:variable name="place" select="position()"/>
      <xsl:element name="{if ($place = 1 and exists($shown-by)) then 'edm:isShownBy' else 'edm:hasView'}">
        <edm:WebResource rdf:about="{?link}">
          <xsl:call-template name="file-details"/>
          <xsl:sequence select="f:links('edm:isNextInSequence', $views[$place - 1]?link)"/>
          <xsl:sequence select="f:links('dcterms:isReferencedBy', $manifests)"/>
          <xsl:call-template name="image-service"/>
        </edm:WebResource>
      </xsl:element>
    </xsl:for-each>
    <xsl:for-each select="$preview">
      <edm:object>
        <edm:WebResource rdf:about="{?link}">
          <xsl:if test="not(?link = $views?link)"><xsl:call-template name="file-details"/></xsl:if>
        </edm:WebResource>
      </edm:object>
    </xsl:for-each>
    <xsl:call-template name="aggregation-rights"/>
  </xsl:template>

  <xsl:template name="file-details">
    <xsl:variable name="file" select="?element"/>
    <xsl:sequence select="f:codes('dc:format', $file/@lido:formatResource[current()?use != 'service'])"/>
    <xsl:sequence select="f:literal('dcterms:extent', f:figures($file/../resourceMeasurementsSet), '')"/>
    <xsl:for-each select="?set">
      <xsl:sequence select="f:literals('dc:description', (resourceDescription, f:terms(resourcePerspective | resourceRelType)))"/>
      <xsl:sequence select="f:literals('dc:type', f:terms(resourceType)[not(f:is-alternative(.))])"/>
      <xsl:sequence select="resourceDateTaken ! f:codes('dcterms:created', (f:or-self(., displayDate), f:written-range(.))[1])"/>
      <xsl:sequence select="resourceSource ! f:literals(
          if (f:meanings($roles, @lido:type) = ('trade', 'maker')) then 'dc:creator' else 'dc:source', f:source-name(.))"/>
      <xsl:sequence select="f:credits(rightsResource), f:statements(rightsResource)"/>
    </xsl:for-each>
  </xsl:template>

  <!-- IIIF: the service named beside the file, or the one that the file's own address is a request to. -->

  <xsl:template name="image-service">
    <xsl:variable name="view" select="."/>
    <xsl:for-each select="(f:service(?link)[. != $view?link], $files[?use = 'service'][?set is $view?set] ! f:service(?link))[1]">
      <svcs:has_service>
        <svcs:Service rdf:about="{.}"><dcterms:conformsTo rdf:resource="http://iiif.io/api/image"/></svcs:Service>
      </svcs:has_service>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:service" as="xs:string">
    <xsl:param name="link" as="xs:string"/>
    <xsl:sequence select="if (contains($link, '/default.') or contains($link, '/native.') or ends-with($link, '/info.json'))
        then replace($link, '/info\.json$|/(full|square|(pct:)?[\d.,]+)/[^/]+/!?\d+/(default|native)\.\w+$', '') else $link"/>
  </xsl:function>

  <!--
    Rights, best first: of the file shown, of resource sets that have no file, of the work. The first of these with
    a URI ends the list. recordRights licenses the metadata, and is never used.
  -->

  <xsl:template name="aggregation-rights">
    <xsl:variable name="main" select="($views, $preview)[1]?set"/>
    <xsl:variable name="of-file" select="f:statements($main/rightsResource)"/>
    <xsl:variable name="of-sets" select="f:statements(($resource-sets except $best-files[?use != 'name']?set)/rightsResource)"/>
    <xsl:sequence select="$of-file"/>
    <xsl:if test="not($of-file/@rdf:resource)">
      <xsl:sequence select="$of-sets"/>
      <xsl:sequence select="f:statements($record/descendant::rightsWorkSet[not($of-sets/@rdf:resource)])"/>
    </xsl:if>
    <xsl:sequence select="f:credits($resource-sets[empty($main)]/rightsResource)"/>
  </xsl:template>

  <xsl:function name="f:statements" as="element()*">
    <xsl:param name="rights" as="element()*"/>
    <xsl:variable name="said" select="f:names-for(f:in-order($rights) ! rightsType) ! f:text(.)"/>
    <xsl:sequence select="f:links('edm:rights', $said[f:is-web-link(.) and not(contains(., ' '))])"/>
    <xsl:sequence select="f:codes('edm:rights', $said[not(f:is-web-link(.)) or contains(., ' ')])"/>
  </xsl:function>

  <!-- Rights in words: the credit line, the holder where the line does not name them, and a statement with no URI. -->
  <xsl:function name="f:credits" as="element()*">
    <xsl:param name="rights" as="element()*"/>
    <xsl:for-each select="$rights">
      <xsl:variable name="lines" select="string-join(creditLine ! f:text(.), ' ')"/>
      <xsl:sequence select="f:literals('dc:rights', (
          creditLine,
          rightsHolder ! f:source-name(.)[not(contains($lines, f:text(.)))],
          f:terms(rightsType[not(f:names-for(.)[f:is-web-link(.)])])))"/>
    </xsl:for-each>
  </xsl:function>

  <!-- edm:type: as stated, else the kind of the file shown. A preview is a picture whatever it stands for. -->

  <xsl:variable name="stated-type" as="xs:string?" select="
      ($record/descendant::classification[f:meanings($classification-types, @lido:type) = 'edm:type']
        ! (f:terms(.) ! f:text(.), conceptID ! f:last-step(.)[.]))[1]"/>

  <xsl:template name="media-type">
    <xsl:sequence select="f:links('dcterms:isReferencedBy', $manifests[empty($views)])"/>
    <xsl:sequence select="f:codes('edm:type', if ($stated-type) then $stated-type else (
        $shown-by ! (f:meanings($media-kinds, f:names-for(?set/resourceType)), f:file-kind(.)),
        f:meanings($media-kinds, f:names-for($resource-sets ! resourceType)),
        $full-files ! f:file-kind(.))[1])"/>
  </xsl:template>

  <xsl:function name="f:file-kind" as="xs:string?">
    <xsl:param name="file" as="map(*)"/>
    <xsl:sequence select="(
        f:meanings($media-kinds, $file?element/@lido:formatResource),
        $media-kinds(f:extension($file?link)),
        f:meanings($media-kinds, $file?element/../@lido:type))[1]"/>
  </xsl:function>
</xsl:stylesheet>

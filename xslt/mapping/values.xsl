<!-- Parts for compiled mappings. The compiler copies those that a mapping uses; blank lines divide them. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:lodgw="urn:lodgw:mapping">

  <!-- A value is a string, or a map of its text and what goes with it: language, uri, role, earliest, latest. -->
  <xsl:function name="lodgw:text" as="xs:string">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="string(if ($value instance of map(*)) then $value?text else $value)"/>
  </xsl:function>

  <xsl:function name="lodgw:part" as="item()?">
    <xsl:param name="value" as="item()"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="if ($value instance of map(*)) then $value($name) else ()"/>
  </xsl:function>

  <xsl:function name="lodgw:uri" as="xs:string">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="string(lodgw:part($value, 'uri'))"/>
  </xsl:function>

  <xsl:function name="lodgw:trimmed" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if (normalize-space($text) eq $text) then $text
                          else replace($text, '^\s+|(\S)\s+$', '$1')"/>
  </xsl:function>

  <xsl:function name="lodgw:texts" as="xs:string*">
    <xsl:param name="source" as="item()*"/>
    <xsl:sequence select="$source ! lodgw:trimmed(if (. instance of node()) then string(.) else lodgw:text(.))"/>
  </xsl:function>

  <!-- The texts of a source, each with the language that the source gives it. Spaces divide its children. -->
  <xsl:function name="lodgw:values" as="item()*">
    <xsl:param name="source" as="item()*"/>
    <xsl:for-each select="$source">
      <xsl:variable name="text" select="if (. instance of element() and * and not(text()[normalize-space()]))
          then normalize-space(string-join(.//text(), ' ')) else lodgw:trimmed(lodgw:text(.))"/>
      <xsl:variable name="language"
          select="if (. instance of node()) then ancestor-or-self::*[@xml:lang][1]/@xml:lang else ()"/>
      <xsl:sequence select="if ($language != '') then map{'text': $text, 'language': string($language)}
                            else $text"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The values that are not blank. -->
  <xsl:function name="lodgw:filled" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="$values[if (. instance of map(*)) then normalize-space(?text) or ?uri
                                  else normalize-space(.)]"/>
  </xsl:function>

  <xsl:function name="lodgw:or-blank" as="item()+">
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="if (exists($values)) then $values else ''"/>
  </xsl:function>

  <xsl:function name="lodgw:or-else" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:param name="others" as="item()*"/>
    <xsl:sequence select="if (exists(lodgw:filled($values))) then $values else $others"/>
  </xsl:function>

  <xsl:function name="lodgw:distinct" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:for-each-group select="$values" composite="yes"
        group-by="lodgw:text(.), lodgw:uri(.), string(lodgw:part(., 'language'))">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="lodgw:joined" as="xs:string">
    <xsl:param name="texts" as="xs:string*"/>
    <xsl:param name="separator" as="xs:string"/>
    <xsl:sequence select="string-join($texts[. ne ''], $separator)"/>
  </xsl:function>

  <xsl:function name="lodgw:with-text" as="item()*">
    <xsl:param name="value" as="item()"/>
    <xsl:param name="texts" as="xs:string*"/>
    <xsl:sequence select="if ($value instance of map(*)) then $texts ! map:put($value, 'text', .) else $texts"/>
  </xsl:function>

  <!-- Gives every value a part that it does not have yet. -->
  <xsl:function name="lodgw:all-with" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="parts" as="item()*"/>
    <xsl:sequence select="lodgw:paired($values, $name, if (count($parts) eq 1) then $values ! $parts else $parts)"/>
  </xsl:function>

  <!-- Gives each value the part at its own position. -->
  <xsl:function name="lodgw:paired" as="item()*">
    <xsl:param name="values" as="item()*"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="parts" as="item()*"/>
    <xsl:for-each select="$values">
      <xsl:variable name="position" select="position()"/>
      <xsl:variable name="part" select="lodgw:filled($parts[$position])"/>
      <xsl:variable name="own" select="lodgw:part(., $name)[not(starts-with(lodgw:text(.), 'lodgw-lookup:'))]"/>
      <xsl:sequence select="if (empty($part) or exists($own)) then .
                            else map:put(if (. instance of map(*)) then . else map{'text': .}, $name, $part)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Parallel lists, position by position. A list of one value goes with every position. -->
  <xsl:function name="lodgw:rows" as="array(*)*">
    <xsl:param name="lists" as="array(*)"/>
    <xsl:variable name="columns" select="1 to Q{http://www.w3.org/2005/xpath-functions/array}size($lists)"/>
    <xsl:sequence select="for $row in 1 to max($columns ! count($lists(.))) return array{
                          $columns ! string($lists(.)[last() eq 1 or position() eq $row])}"/>
  </xsl:function>

  <xsl:function name="lodgw:in-query" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="encode-for-uri($text)"/>
  </xsl:function>

  <!-- Keeps folders, and what is encoded already. -->
  <xsl:function name="lodgw:in-path" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="string-join(tokenize($text, '/') ! encode-for-uri(.), '/')
                          ! replace(., '%25([0-9A-Fa-f]{2})', '%$1') ! replace(., '%3A', ':')"/>
  </xsl:function>

  <xsl:function name="lodgw:split" as="xs:string+">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:sequence select="if ($text) then tokenize($text, $pattern) ! lodgw:trimmed(.) else ''"/>
  </xsl:function>

  <!-- A text without the mark stays whole. -->
  <xsl:function name="lodgw:before" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="mark" as="xs:string"/>
    <xsl:sequence select="if (contains($text, $mark)) then substring-before($text, $mark) else $text"/>
  </xsl:function>

  <xsl:function name="lodgw:sentence-case" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="upper-case(substring($text, 1, 1)) || lower-case(substring($text, 2))"/>
  </xsl:function>

  <xsl:function name="lodgw:title-case" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="string-join(analyze-string($text, '[\p{L}\p{N}][\p{L}\p{M}\p{N}''’]*')/*
                                      ! lodgw:sentence-case(.))"/>
  </xsl:function>

  <!-- An entry of a table without a text keeps the text that was looked up. -->
  <xsl:function name="lodgw:translated" as="item()">
    <xsl:param name="value" as="item()"/>
    <xsl:param name="table" as="map(*)"/>
    <xsl:param name="otherwise" as="item()"/>
    <xsl:variable name="key" select="normalize-unicode(normalize-space(lodgw:text($value)))"/>
    <xsl:variable name="entry" select="($table($key), if ($key) then $otherwise else $value)[1]"/>
    <xsl:variable name="whole" select="if ($value instance of map(*)) then $value else map{'text': $value}"/>
    <xsl:sequence select="if ($entry instance of map(*)) then map:merge(($entry, $whole))
                          else lodgw:with-text($value, $entry)"/>
  </xsl:function>

  <!-- lodgw sets this when it is going to look the marked values up in their vocabularies. -->
  <xsl:param name="lodgw:lookups" as="xs:string" select="''"/>

  <xsl:function name="lodgw:matched" as="item()">
    <xsl:param name="value" as="item()"/>
    <xsl:param name="table" as="map(*)"/>
    <xsl:param name="field" as="xs:string"/>
    <xsl:variable name="key" select="normalize-unicode(normalize-space(lodgw:text($value)))"/>
    <xsl:sequence select="lodgw:translated($value, $table, if (not($lodgw:lookups) or lodgw:uri($value)) then $value
        else map{'uri': 'lodgw-lookup:' || encode-for-uri($field) || ':' || encode-for-uri($key)})"/>
  </xsl:function>

  <!-- What xml:lang can hold, if this is anything like it. -->
  <xsl:function name="lodgw:language-tag" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="translate(normalize-space($text), '_', '-')[. castable as xs:language]"/>
  </xsl:function>

  <!-- The content of an element that may have a language. -->
  <xsl:template name="lodgw:text-with-language">
    <xsl:for-each select="if (. instance of map(*)) then ?language ! lodgw:language-tag(.) else ()">
      <xsl:attribute name="xml:lang" select="."/>
    </xsl:for-each>
    <xsl:value-of select="lodgw:written(.)"/>
  </xsl:template>

  <!-- A concept without a label is written as its URI. -->
  <xsl:function name="lodgw:written" as="xs:string">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="if ($value instance of xs:string) then lodgw:trimmed($value)
        else lodgw:trimmed(lodgw:text($value)) ! (if (.) then . else lodgw:uri($value))"/>
  </xsl:function>

</xsl:stylesheet>

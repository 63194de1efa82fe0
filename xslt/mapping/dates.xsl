<!-- Parts for compiled mappings: dates as cataloguers write them.
     A span is two ISO 8601 texts, the earliest and the latest; an open end is blank. An unclear date has none. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:lodgw="urn:lodgw:mapping">

  <!-- The span of a date. $order is day-first, month-first or blank. -->
  <xsl:function name="lodgw:date-span" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="order" as="xs:string"/>
    <!-- Most dates are a year or two, and need none of the work below. -->
    <xsl:variable name="years" select="if (matches($text, '^\??(c\.)?(1[0-9]|20)[0-9]{2}(–[0-9]{1,2}|–[0-9]{4})?$'))
                                       then tokenize(translate($text, '?c.', ''), '–') else ()"/>
    <xsl:choose>
      <xsl:when test="count($years) eq 1">
        <xsl:sequence select="$years, $years"/>
      </xsl:when>
      <xsl:when test="exists($years)">
        <xsl:variable name="end" select="lodgw:whole-year($years[1], $years[2])"/>
        <xsl:sequence select="($years[1], $end)[$years[1] le $end and $end le '2200']"/>
      </xsl:when>
      <xsl:when test="string-length($text) le 120 and matches($text, '[0-9IVX]|[ivx]+[eè]|th ')">
        <xsl:variable name="as-written" select="lodgw:date-phrase(lodgw:date-words($text), $order)"/>
        <xsl:variable name="span" select="if (exists($as-written)) then $as-written
            else lodgw:date-phrase(lodgw:date-words(lodgw:date-in-english($text)), $order)"/>
        <xsl:if test="exists($span) and ($span = '' or lodgw:day-number($span[1], 0) le lodgw:day-number($span[2], 99))">
          <xsl:sequence select="$span"/>
        </xsl:if>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="lodgw:day-number" as="xs:integer">
    <xsl:param name="iso" as="xs:string"/>
    <xsl:param name="missing" as="xs:integer"/>
    <xsl:variable name="parts" select="tokenize($iso, '-')[.] ! xs:integer(.)"/>
    <xsl:sequence select="(if (starts-with($iso, '-')) then -1 else 1) * $parts[1] * 10000
                          + ($parts[2], $missing)[1] * 100 + ($parts[3], $missing)[1]"/>
  </xsl:function>

  <!-- The text in lower case without accents, doubts and later events ("1920, printed 1985"), and with one
       word for each era and for "century". A dash that can only join two dates becomes "~". -->
  <xsl:function name="lodgw:date-words" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="event" select="'(first )?(re)?(published|printed|exhibited|engraved|designed|dated|cast|made|'
        || 'painted|issued|produced|constructed|manufactured|patented|enlarged|gedruckt|datiert|entstanden|gedateerd)'"/>
    <xsl:variable name="circa" select="'(circa|cca|ca|c|approximately|approx|about|around|probably|possibly|um|etwa|'
        || 'gegen|wohl|vermutlich|vers|environ|omstreeks|rond|omkring|cirka|hacia|verso|kolem|ok|noin|cop)'"/>
    <xsl:sequence select="lower-case($text) ! normalize-unicode(., 'NFKD') ! replace(., '\p{M}', '')
        ! replace(., '^(\[?(1[0-9]|20))\?\?', '$1uu') ! replace(., '^(\[?(1[0-9]|20)[0-9])\?(\]?)$', '$1u$3')
        ! replace(., '([0-9x])[~%]($|/)', '$1$2') ! replace(., '/\.\.$', '-') ! replace(., '^\.\./', 'before ')
        ! translate(., '–—‒−‐ł’?[]©', '~~~--l''') ! normalize-space(.)
        ! replace(., '^(.*[0-9].*?) ?[,;] ?' || $event || '( .*)?$', '$1')
        ! replace(., '^' || $event || '( in)? | \(' || $event || '\).*$', '')
        ! replace(., '^[^0-9]*(dynasty|period|dynastie|zeit), ', '')
        ! replace(., '^(\p{L}{3,}\.?) ([0-9]{1,2}) ?[~-] ?([0-9]{1,2}),? ([0-9]{4})$', '$2~$3 $1 $4')
        ! replace(., '^[^0-9(]*\(([^()]*[0-9][^()]*)\)\.?$', '$1')
        ! lodgw:date-eras(.)
        ! replace(., ' ?\((' || $circa || '\.?)?\)| (circa|ca)\.?$', '')
        ! replace(., '(^|[ ~/(-])' || $circa || '(\. ?| |([0-9]))', '$1$4')
        ! replace(., '^(between|zwischen|entre|tussen|tra|mellan) (.+) (and|und|et|en|e|y|och) ', '$2~')
        ! replace(., '^(from|von|de|van|dal|fran) (.+ (to|until|bis|a|tot|al|till) )', '$2')
        ! replace(., '-? (to|until|bis|a|au|tot|al|till|or|oder|ou|o|eller|-) (\P{L}|(early|mid|late)[ -])', '~$2')
        ! replace(., ' ?([~/-]) ?', '$1') ! replace(., '^ |[ .,;]+$', '')"/>
  </xsl:function>

  <xsl:function name="lodgw:date-eras" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="$text
        ! replace(., ' ?(b\.? ?c\.?( ?e\.?)?|v\. ?chr\.?|v\. ?u\. ?z\.?|vor christus|av(\.|ant) ?j\.?-?c\.?|a\. ?c\.?|'
                     || 'f\. ?kr\.?|p\. ?n\. ?e\.?|pr\. ?n\. ?l\.?)($|[ ~/-])', ' BC$4')
        ! replace(., '([0-9.]|[^~-] )(a\.? ?d\.?|c\.? ?e\.?|n\. ?chr\.?|apr?(\.|es) ?j\.?-?c\.?|d\. ?c\.?|e\. ?kr\.?)($|[ ~/-])',
                     '$1 AD$4')
        ! replace(., '(^|[ ~-])a\.? ?d\.? ?([0-9]+)', '$1$2 AD')
        ! replace(., '(^|[ .-])(centur(y|ies)|cent|jahrhunderts?|jahrh|jhdt?|jh|siecles?|eeuw|secolo|sec|siglos?|seculo|'
                     || 'wieku?|stoleti|arhundrede)\.?($|[ ~/-])', '$1 CENTURY$4')
        ! replace(., '([0-9](st|nd|rd|th)) c\.?($| )', '$1 CENTURY$3') ! normalize-space(.)"/>
  </xsl:function>

  <!-- One date, a date with an open end, or two dates. -->
  <xsl:function name="lodgw:date-phrase" as="xs:string*">
    <xsl:param name="words" as="xs:string"/>
    <xsl:param name="order" as="xs:string"/>
    <xsl:variable name="after" select="replace($words, '^(after|since|not? (earlier than|before)|nach|ab|seit|apres|'
        || 'depuis|na|vanaf|dopo( il)?|despues de|efter|po|post) | or later$|[~-]$', '')"/>
    <xsl:variable name="before" select="replace($words, '^(before|by|until|not? (later than|after)|vor|bis|avant|voor|'
        || 'prima del|antes de|fore|pred|przed|ante) | or earlier$', '')"/>
    <xsl:variable name="one" select="lodgw:one-date($words, $order)"/>
    <xsl:sequence select="if (exists($one)) then $one
        else if ($after ne $words) then lodgw:one-or-two-dates($after, $order)[1] ! (., '')
        else if ($before ne $words) then lodgw:one-or-two-dates($before, $order)[2] ! ('', .)
        else lodgw:one-or-two-dates($words, $order)"/>
  </xsl:function>

  <!-- Tries each dash and slash as the place where one date ends and the other starts. -->
  <xsl:function name="lodgw:one-or-two-dates" as="xs:string*">
    <xsl:param name="words" as="xs:string"/>
    <xsl:param name="order" as="xs:string"/>
    <xsl:variable name="characters" select="string-to-codepoints($words)"/>
    <xsl:variable name="cuts" select="string-to-codepoints('~/-') ! index-of($characters, .)"/>
    <xsl:sequence select="subsequence((lodgw:one-date($words, $order),
        $cuts ! lodgw:two-dates(substring($words, 1, . - 1), substring($words, . + 1), $order)), 1, 2)"/>
  </xsl:function>

  <!-- Either date may lean on the other: 1805-10, 500-400 BC, 18th-19th century, 3-5 May 1920. -->
  <xsl:function name="lodgw:two-dates" as="xs:string*">
    <xsl:param name="first" as="xs:string"/>
    <xsl:param name="second" as="xs:string"/>
    <xsl:param name="order" as="xs:string"/>
    <xsl:variable name="era" select="if (matches($first, 'BC|AD')) then '' else string((' BC', ' AD')[ends-with($second, .)])"/>
    <xsl:variable name="start" select="
        if (contains($second, 'CENTURY') and not(matches($first, 'CENTURY|[0-9]{3}'))) then
          if (matches($first, '^(early|mid|late)$')) then $second else $first || ' CENTURY' || $era
        else if (matches($first, '^[0-9]{1,2}\.?$') and matches($second, '^[0-9]{1,2}\.? \p{Ll}')) then
          $first || ' ' || substring-after($second, ' ')
        else if (not(matches($first, '[0-9]{3}')) and matches($first, '\p{Ll}{3}') and matches($second, ' [0-9]{4}$')) then
          $first || substring($second, string-length($second) - 4)
        else $first || $era"/>
    <xsl:variable name="end" select="if (matches($first, '^[0-9]{4}s?$') and matches($second, '^[0-9]{1,2}s?$'))
                                     then lodgw:whole-year($first, $second) else $second"/>
    <xsl:variable name="ends" select="lodgw:one-date($start, $order)[1], lodgw:one-date($end, $order)[2]"/>
    <xsl:sequence select="$ends[count($ends) eq 2]"/>
  </xsl:function>

  <!-- The year that ends a range such as 1805-10 or 1999-01. -->
  <xsl:function name="lodgw:whole-year" as="xs:string">
    <xsl:param name="first" as="xs:string"/>
    <xsl:param name="second" as="xs:string"/>
    <xsl:variable name="digits" select="string-length(translate($second, 's', ''))"/>
    <xsl:variable name="whole" select="substring($first, 1, 4 - $digits) || $second"/>
    <xsl:sequence select="if ($whole lt $first and starts-with($second, '0') and $digits eq 2 and substring($first, 3, 1) ge '8')
                          then (xs:integer(substring($first, 1, 2)) + 1) || $second else $whole"/>
  </xsl:function>

  <xsl:function name="lodgw:year" as="xs:string">
    <xsl:param name="number" as="xs:integer"/>
    <xsl:sequence select="format-integer($number, '0000')"/>
  </xsl:function>

  <!-- A year, decade, century, month or day. "Early", "late" and the seasons do not narrow it. -->
  <xsl:function name="lodgw:one-date" as="xs:string*">
    <xsl:param name="words" as="xs:string"/>
    <xsl:param name="order" as="xs:string"/>
    <xsl:variable name="core" select="replace($words, '^((early|mid|middle|late|end|beginning|spring|summer|autumn|fall|'
        || 'anfang|mitte|ende|fruhes|spates|fruhjahr|sommer|herbst|debut|milieu|fin|begin|midden|eind|inizio|fine|'
        || 'in|im|en|anno|of|the|des|du|del|de)[ -])+', '')"/>
    <xsl:variable name="numbers" select="tokenize($core, '[^0-9]+')[.][string-length(.) le 8] ! xs:integer(.)"/>
    <xsl:choose>
      <xsl:when test="matches($core, '^(-?[0-9]{3,4}|[0-9]{1,4} AD|[0-9]{1,6} BC)$')">
        <xsl:variable name="year" select="if (matches($core, '^-|BC')) then -$numbers else $numbers"/>
        <xsl:sequence select="$year[. ne 0 and . le 2200] ! lodgw:year(.) ! (., .)"/>
      </xsl:when>
      <xsl:when test="contains($core, 'CENTURY')">
        <xsl:sequence select="lodgw:century($core)"/>
      </xsl:when>
      <xsl:when test="matches($core, '^((1[0-9]|20)[0-9]0(''?s|er([ -]jahre)?|-tal(et)?)|(annees|jaren|anni) (1[0-9]|20)[0-9]0)$')">
        <!-- The 1800s may be a decade or a century, and the century holds both. -->
        <xsl:sequence select="($numbers, $numbers + (if ($numbers mod 100 eq 0 and $numbers lt 2000) then 99 else 9))
                              ! lodgw:year(.)"/>
      </xsl:when>
      <xsl:when test="matches($core, '^(1[0-9]|20)[0-9ux-][ux-]$')">
        <xsl:sequence select="translate($core, 'ux-', '000'), translate($core, 'ux-', '999')"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="lodgw:calendar-date($core, $numbers, $order) ! (., .)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The 19th century is 1801 to 1900. Its halves, thirds and quarters are exact. -->
  <xsl:function name="lodgw:century" as="xs:string*">
    <xsl:param name="words" as="xs:string"/>
    <xsl:variable name="ordinals" select="'first|erste|premiere?|eerste|prima', 'second[ea]?|zweite|deuxieme|tweede',
        'third|dritte|troisieme|derde', 'fourth|vierte|vierde', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth',
        'eleventh', 'twelfth', 'thirteenth', 'fourteenth', 'fifteenth', 'sixteenth', 'seventeenth', 'eighteenth',
        'nineteenth', 'twentieth'"/>
    <xsl:variable name="terms" select="tokenize($words, '[ .-]+')[not(. = ('', 'CENTURY', 'BC', 'AD', 'of', 'the', 'des', 'du', 'del', 'van', 'de'))]"/>
    <xsl:variable name="numbers" as="xs:integer*" select="for $term in $terms return
        if (matches($term, '^[0-9]{1,2}(st|nd|rd|th|e|er|ere|eme|de|ste|o)?$')) then xs:integer(replace($term, '[^0-9]', ''))
        else ((1 to 21)[matches($term, '^' || format-integer(., 'i') || '(e|er|eme)?$')],
              (1 to 20)[matches($term, '^(' || subsequence($ordinals, ., 1) || ')s?$')], 0)[1]"/>
    <xsl:variable name="parts" select="if (count($terms) eq 1) then 1 else if (count($terms) ne 3) then 0
        else if ($terms[2] = ('half', 'halfte', 'h', 'moitie', 'helft', 'meta', 'mitad', 'polovina', 'pol')) then 2
        else if ($terms[2] = ('third', 'drittel', 'tiers')) then 3
        else if ($terms[2] = ('quarter', 'viertel', 'v', 'quart', 'kwart', 'quarto')) then 4 else 0"/>
    <xsl:variable name="part" select="if ($parts eq 1 or matches($terms[1], '^(last|letzte|dernier|laatste)')) then $parts
                                      else $numbers[1]"/>
    <xsl:if test="$part = 1 to $parts and $numbers[last()] = 1 to (if (contains($words, 'BC')) then 99 else 21)">
      <xsl:variable name="before" select="if (contains($words, 'BC')) then -100 * $numbers[last()] - 1
                                          else 100 * ($numbers[last()] - 1)"/>
      <xsl:sequence select="($before + 100 * ($part - 1) idiv $parts + 1, $before + 100 * $part idiv $parts)
                            ! lodgw:year(.)"/>
    </xsl:if>
  </xsl:function>

  <!-- A month or a day, as one ISO 8601 text. -->
  <xsl:function name="lodgw:calendar-date" as="xs:string?">
    <xsl:param name="words" as="xs:string"/>
    <xsl:param name="numbers" as="xs:integer*"/>
    <xsl:param name="order" as="xs:string"/>
    <xsl:variable name="year-month-day" as="xs:integer*">
      <xsl:choose>
        <xsl:when test="matches($words, '^[0-9]{4}([./-])[0-9]{1,2}\1[0-9]{1,2}([t ][0-9]{2}:[0-9:.+z-]+)?$')">
          <!-- Databases write an unknown month or day as 00. -->
          <xsl:sequence select="subsequence($numbers, 1, if ($numbers[3]) then 3 else if ($numbers[2]) then 2 else 1)"/>
        </xsl:when>
        <xsl:when test="matches($words, '^(1[0-9]|20)[0-9]{6}$')">
          <xsl:sequence select="$numbers idiv 10000, $numbers idiv 100 mod 100, $numbers mod 100"/>
        </xsl:when>
        <xsl:when test="matches($words, '^[0-9]{4}-(0[1-9]|1[0-2])$')">
          <!-- 1805-10 may end in 1810, and those years hold October 1805 as well. -->
          <xsl:sequence select="$numbers[$numbers[2] lt 10 or $numbers[2] le $numbers[1] mod 100]"/>
        </xsl:when>
        <xsl:when test="matches($words, '^[0-9]{1,2}[./-][0-9]{4}$')">
          <xsl:sequence select="reverse($numbers)"/>
        </xsl:when>
        <xsl:when test="matches($words, '^[0-9]{1,2}([./-]) ?[0-9]{1,2}\1 ?[0-9]{4}( [0-9:]+)?$')">
          <xsl:sequence select="if ($numbers[1] gt 12 or $numbers[1] eq $numbers[2]) then ($numbers[3], $numbers[2], $numbers[1])
              else if ($numbers[2] gt 12 or $order eq 'month-first') then ($numbers[3], $numbers[1], $numbers[2])
              else if ($order eq 'day-first' or contains($words, '.')) then ($numbers[3], $numbers[2], $numbers[1])
              else $numbers[3]"/>
        </xsl:when>
        <xsl:when test="matches($words, '^[^0-9]*([0-9]{1,2}[^0-9]+)?[0-9]{4}$|^[0-9]{4}[^0-9]+[0-9]{0,2}$')">
          <xsl:variable name="names" select="tokenize($words, '[0-9]+(st|nd|rd|th|er)?|[ .,/-]')[not(. = ('', 'of', 'de'))]"/>
          <xsl:sequence select="$names[count($names) eq 1] ! lodgw:month(.) ! ($numbers[. gt 99], ., $numbers[. le 99])"/>
        </xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="iso" select="string-join((head($year-month-day) ! lodgw:year(.),
                                                  tail($year-month-day) ! format-integer(., '00')), '-')"/>
    <xsl:sequence select="$iso[$year-month-day[1] = 100 to 2200][substring(. || '-01-01', 1, 10) castable as xs:date]"/>
  </xsl:function>

  <xsl:function name="lodgw:month" as="xs:integer?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="months" select="
        'jan january januar januari janner janv janvier gennaio enero janeiro',
        'feb february februar februari fevr fevrier febbraio febrero fevereiro',
        'mar march marz mars maart marzo marco marts',
        'apr april avr avril aprile abril',
        'may mai mei maj maggio mayo maio',
        'jun june juni juin giugno junio junho',
        'jul july juli juil juillet luglio julio julho',
        'aug august augustus augusti aout agosto',
        'sep sept september septembre settembre septiembre setembro',
        'oct okt october oktober octobre ottobre octubre outubro',
        'nov november novembre noviembre novembro',
        'dec dez december dezember decembre dicembre diciembre dezembro'"/>
    <xsl:sequence select="index-of($months ! contains-token(., $name), true())"/>
  </xsl:function>

</xsl:stylesheet>

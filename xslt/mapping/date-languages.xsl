<!-- Parts for compiled mappings: a second try at a date, with the words of further languages put into English.
     Write words in lower case without accents, and Greek with σ at the end too. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:lodgw="urn:lodgw:mapping">

  <xsl:function name="lodgw:date-in-english" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="plain" select="lower-case($text) ! normalize-unicode(., 'NFKD') ! replace(., '\p{M}', '')
        ! translate(., 'ςł–=ʹ’''', 'σl--') ! normalize-space(.)
        ! replace(., '([0-9]) ?h\.?$', '$1 hijri')
        ! replace(., '^(&lt; ?|pre[ -])', 'before ') ! replace(., '^(&gt; ?|post-)', 'after ')
        ! replace(., '^(00[./]){1,2}', '')
        ! replace(., '^([0-9]{1,2})[. ]+([ivx]{1,4})[. ]+([0-9]{4})', '$1 month$2 $3')
        ! replace(., '^(slutet|borjan|mitten) av |(-luvun|-talet)s? (alku|loppu|puolivali|slut|borjan|mitt)$', '$2')
        ! replace(., '^(kr|i)\. ?e\. (.+)$', '$2 bc')
        ! replace(., '(π\. ?χ|до н\. ?[эе]|пр\. ?(н\. ?е|хр)|i\. ?(d\. ?)?hr|a\. ?chr|pr\. ?kr| eaa| ekr)\.?', ' bc')
        ! replace(., '(μ\. ?χ|н\. ?[эе]|сл\. ?хр|d\. ?hr|p\. ?chr| n\. ?[el]| jaa| jkr)(\.|$)', ' ad')
        ! replace(., '([0-9]{3}0)-?(е|х|те|[ae]s evek|luku|luvulla|luvun|tallet|erne|ті)( |$)', '$1s ')
        ! replace(., '(δεκαετια( του)?|lata|anos|anii|decada del?) ([0-9]{3}0)', '$3s')
        ! replace(., '([0-9])(οσ|ου|ο|-?го|-[ия])($|[ -])|([ivx])-lea', '$1$3$4')
        ! replace(., '^s\. ?([ivx-]+)|([ivx]e?|[0-9]e) [sa]\.$|^c([12][0-9])(th)?$|^([12][0-9])thc$', '$1$2$3$5 century')
        ! replace(., '([0-9])\. listopada', '$1 october')
        ! replace(., 'a doua jumatate', 'second jumatate') ! replace(., 'jumatate a ', 'half ')
        ! replace(., '([0-9]{4})\.0$', '$1')
        ! replace(., '[年月日]$', '') ! translate(., '年月', '--')"/>
    <xsl:variable name="words" as="xs:string*">
      <xsl:analyze-string select="$plain" regex="(\p{{L}}+)\.?">
        <xsl:matching-substring>
          <xsl:sequence select="(lodgw:date-word(regex-group(1)) ! (' ' || . || ' '), .)[1]"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="normalize-space(string-join($words))
        ! replace(., '^(.+) (before|after)$', '$2 $1')
        ! replace(., '^(.*century.*?) ?(, | \()([^()]+)\)?$', '$3 $1')
        ! replace(., '^(.*century) (\p{L}+ half)$', '$2 $1')
        ! replace(., '^(early |mid |late )?century ([ivx0-9]+ ?- ?[ivx0-9]+)( bc| ad)?$', '$2 century$3')
        ! replace(., '^([0-9]{4})\. ([0-9]{2})\. ([0-9]{2})\.?$', '$1-$2-$3')"/>
  </xsl:function>

  <!-- The English for a word. A word for "about", "year" or "made" adds nothing, and gives a blank. -->
  <xsl:function name="lodgw:date-word" as="xs:string?">
    <xsl:param name="word" as="xs:string"/>
    <xsl:variable name="lists" select="
        ': περ περιπου π γυρω στα το του ок около прибл г гг год года годы година р рік року r roku rok godine god
           leta korul n oko okolo apie ap umbes aprox h al vers executed created utf utford',
        'century: αι αιωνασ αιωνα αιωνεσ в вв век века веке ст століття w wiek wieku stol storocie stoletje st stoljece
           stoljeca szazad sz vuosisata gs gadsimts amzius saj sajand sec secolo secolul secolului segle siglo',
        'early: αρχεσ αρχη начало начале нач poczatek pocz pocatek eleje principios inicio inceputul inc',
        'mid: μεσα середина середине сер mediados meados mijlocul kozepe',
        'late: τελη τελοσ конец конце кон краят koniec konec finales final finais sfarsitul sf vege',
        'first: α πρωτο первая първа pierwsza prvni prva primera primeira elso',
        'second: β δευτερο вторая втора druga druha segunda masodik',
        'third: γ τριτο третья tercer', 'fourth: δ', 'last: τελευταιο последняя ultimo',
        'half: μισο ημισυ половина пол polowa polovica metade fele', 'third: треть tercio', 'quarter: τεταρτο четверть cwierc cuarto',
        'before: πριν до преди ante elott ennen inainte', 'after: μετα после след post utan jalkeen dupa',
        'january: monthi ιανουαριου ιανουαριοσ января январь януари stycznia styczen ledna leden ianuarie tammikuuta',
        'february: monthii φεβρουαριου φεβρουαριοσ февраля февраль февруари lutego luty unora unor februarie helmikuuta',
        'march: monthiii μαρτιου μαρτιοσ марта март marca marzec brezna brezen martie marcius maaliskuuta',
        'april: monthiv απριλιου απριλιοσ апреля апрель април kwietnia kwiecien dubna duben aprilie aprilis huhtikuuta',
        'may: monthv μαιου μαιοσ мая маи maja kvetna kveten majus toukokuuta',
        'june: monthvi ιουνιου ιουνιοσ июня июнь юни czerwca czerwiec cervna cerven iunie junius kesakuuta',
        'july: monthvii ιουλιου ιουλιοσ июля июль юли lipca lipiec cervence cervenec iulie julius heinakuuta',
        'august: monthviii αυγουστου αυγουστοσ августа август sierpnia sierpien srpna srpen augusztus elokuuta',
        'september: monthix σεπτεμβριου σεπτεμβριοσ сентября сентябрь септември wrzesnia wrzesien zari septembrie szeptember syyskuuta',
        'october: monthx οκτωβριου οκτωβριοσ октября октябрь октомври pazdziernika pazdziernik rijna rijen octombrie lokakuuta',
        'november: monthxi νοεμβριου νοεμβριοσ ноября ноябрь ноември listopada listopadu noiembrie marraskuuta',
        'december: monthxii δεκεμβριου δεκεμβριοσ декабря декабрь декември grudnia grudzien prosince prosinec decembrie joulukuuta'"/>
    <xsl:sequence select="$lists[contains(., $word)][contains-token(., $word)][1] ! substring-before(., ':')"/>
  </xsl:function>

</xsl:stylesheet>

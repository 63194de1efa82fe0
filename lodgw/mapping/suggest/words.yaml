# What the words in a field's name mean. Write them in lower case, and phrases without their spaces.
# Plurals and compounds of listed words are understood, so list a compound only if its parts mislead.

# Says nothing about the content.
filler: >
  a an the of for in on at and or by s de d du des la le les l sur der die das und von van het en del della dell di
  dei el los y e do da av og och object obj objekt objet oggetto objeto objecten gegenstand gegenstandes voorwerp
  foremal foremalet genstand esine predmet predmetu obiekt obiektu work artwork werk oeuvre opera obra item piece bien
  display displayed main primary preferred principal principale haupt full complete original public web online text txt
  clb vrt voc grp ref tab value values formatted label term terms list group gruppe dc dcterms dcelements ca
  verbal literal free frei brief short kurz korte general official officiel officielle did p content string
  specific attributes fields metadata properties field initial autom standard eng gb nl fr ger lido
  index indexentry resource ressource vocabularyreferenceitem modulereferenceitem repeatablegroupitem
  αντικειμένου αντικείμενο έργου τεκμηρίου του της предмета обекта
# Belongs to another thing or event than the object and its making.
other: >
  acquisition acquired acquisitiondate accessioned dateaccession accessiondate accessionyear erwerb erwerbung zugang
  einlieferung verwerving acquisizione adquisicion ingreso aquisicao forvarv hankinta nabycie akvizice purchase
  modified modification updated update edit edited changed input entered entry stamp timestamp datestamp import export
  bearbeiter bearbeitung erfasser erfassung anderung wijziging invoer saisie maj mise modifica modifikace cataloguer
  cataloged catalogued user status flag count anzahl stuckzahl aantal quantity sort sorted alpha order rank sequence
  exhibition ausstellung exposition tentoonstelling mostra exposicion utstallning loan leihgabe bruikleen
  bibliography bibliographie bibliografia literatur literature literatuur documentation citation references
  conservation restaurierung restauration condition zustand erhaltung etat toestand reproduction reproduct
  former formerly previous old alte alter oud oude ancien ancienne rejected parent related relation broader path pfad
  nationality nationalitat nationalite nationaliteit nazionalita nacionalidad gender sex geschlecht bio biography
  biographie active prefix suffix has is presence lat latitude long lon lng longitude coordinates koordinaten geokoordinaten
  authority source thesaurus wikidata ulan viaf gnd aat tgn uuid lref linkref position method gallery room shelf
  storage standort current onview ablage erwahnt erwahnte erwahntes mentioned event ereignis translation usage utilisation
  system datadate createdby createdat createdon erstellung separated
  απόκτηση απόκτησης πρόσκτησης έκθεση βιβλιογραφία συντήρηση κατάσταση поступления постъпване сохранность
# Never published without being asked for, and not quoted in the suggestion.
private: >
  private internal intern interne confidential price preis prix prijs prezzo precio cost valuation insurance insured
  versicherung versicherungswert wert assurance verzekering donor lender owner eigentumer besitzer eigenaar proprietaire
  email phone telefon password
  αξία δωρητής стоимость стойност
record: record datensatz notice scheda registro page seite pagina detail landing catalogue catalog
title: >
  title titel titre titr titolo titulo titol titlu tytul nazev nazov otsikko nimeke tittel titill cim naslov naziv pealkiri
  nosaukums pavadinimas nazvanie zaglavie titlos unittitle sgtt headline heading uberschrift rubrik
  τίτλοι заголовок назва наименование
alternative: >
  alternative alternate alt other another variant weitere weiterer autre andere altro otro sub subtitle unter sous
  secondary translated parallel
name: >
  name naam namn navn nom nome nombre nimi nazwa nev jmeno nume onoma persname corpname
  ονομασία имя име
# A title in some catalogues, the kind of object in others.
designation: >
  megnevezes bezeichnung benennung designation appellation caption bildunterschrift legende bijschrift didascalia
first_name: firstname forename givenname vorname voornaam prenom fornamn etunimi imie
last_name: lastname surname familyname nachname familienname achternaam cognome apellido efternamn sukunimi nazwisko
description: >
  description desc descr beschreibung beschrijving omschrijving descrizione descripcion descripcio descricao descriere
  beskrivning beskrivelse kuvaus opis popis leiras kirjeldus perigrafi opisanie abstract summary resume zusammenfassung
  samenvatting resumen scopecontent scopeandcontent inhalt enthalt labeltext
note: note remark comment bemerkung anmerkung notiz kommentar commentaire precision opmerking nota poznamka uwagi
kind: >
  objectname objektname objectnaam objektbezeichnung sachbegriff gegenstandsbezeichnung objectworktype worktype
  objecttype objekttyp objektart objektgattung denomination deno ogtd definizione denominacion denominacao denumire
  nombreobjeto nomobjet sakord benamning betegnelse simplename genre genreform gattung doctype
  είδος
type: >
  type typ typus tipo tipus tip tipologia typologie typology soort art rodzaj druh tyyppi kind form
  τύπος вид vrsta fajta
class: >
  classification class klassifikation systematik classificatie classificazione clasificacion classificacao category
  kategorie categorie categoria kategori kategoria luokka luokitus domaine domn sachgruppe hauptgruppe untergruppe
  κατηγορία ταξινόμηση категория
collection: >
  collection sammlung sammlungsbereich podsbirka collectie collezione coleccion colecao samling kokoelma kolekcja sbirka
  department abteilung afdeling fonds bestand series serie
  συλλογή коллекция колекция фонд
maker: >
  creator maker artist author manufacturer producer constituent attribution madeby origination kunstler kuenstler
  hersteller urheber autor verfasser auteur autr artiste createur fabricant vervaardiger kunstenaar autore autn artista
  creador artefice autoria konstnar tillverkare upphovsman upphovsperson skapare kunstner produsent tekija taiteilija
  valmistaja tworca artysta wykonawca tvurce alkoto keszito muvesz szerzo avtor kallitechnis
  δημιουργός συγγραφέας κατασκευαστής художник autorius autors
# Names the maker and the role at once.
trade: >
  photographer painter sculptor architect designer engraver illustrator composer cartographer fotograf
  fotografin maler bildhauer architekt zeichner stecher photographe peintre sculpteur architecte graveur dessinateur
  fotograaf schilder ontwerper fotografo pittore pintor valokuvaaja kuvaaja
  φωτογράφος ζωγράφος
role: >
  role rolle rol ruolo papel roll rooli rola funktion fonction functie function
  ρόλος роля
making: >
  creation created create cre production produced made making manufacture execution origin herstellung entstehung
  aufnahme fabrication realisation vervaardiging productie creazione produzione esecuzione realizzazione creacion
  produccion ejecucion producao tillverkning fremstilling valmistus powstania wykonania vzniku keszites taken
  δημιουργίας κατασκευής παραγωγής создания изготовления създаване
date: >
  date dated dating year datum datierung datiert jahr zeit datation annee millesime datering jaar datazione anno cronologia
  fecha datacion ano datacao ar artal ajoitus aika vuosi datowanie czas rok datace datovani datare datalas kor ev ido ideje
  chronologia unitdate dato data
  χρονολόγηση ημερομηνία έτος датировка датування год година datacija datiranje dateering
issuing: publication published issued erscheinung uitgave edizione publicacion
period: >
  period periode periodo epoch epoche epoque epoca era century jahrhundert siecle eeuw secolo siglo dynasty okres obdobi
  temporal
  περίοδος εποχή эпоха
begin: begin beginning start earliest early from anfang beginn fruhestens debut vanaf inizio inicio desde fran alku od min
end: end ending latest late to until ende bis spatestens fin eind einde tot fine hasta till loppu max
birth: birth born geburt geboren naissance geboorte nascita nacimiento fodd
death: death died tod sterbe gestorben deces mort overlijden sterf morte muerte dod
place: >
  place ort lieu plaats luogo lugar plats sted paikka miejsce misto lokalita hely loc topos geogname spatial coverage
  geography placename
  място місце
area: city town country region county stadt land ville pays stad gemeente citta paese comune ciudad pais miasto kraj mesto
location: location localisation locatie ubicacion localizacao
finding: findspot find found fund fundstelle decouverte vindplaats ritrovamento hallazgo fynd excavation
material: >
  material medium materialien werkstoff materiau materiaux matiere materiaal materiale materiali materia materiais
  materiaali tworzywo anyag yliko support drager supporto soporte metal metall mtc
  υλικά medziaga materjal
technique: >
  technique technik techniek tecnica teknik teknikk tekniikka technika tehnica process verfahren procede
  τεχνική техника
dimensions: >
  dimension measurement size extent masse mass abmessung grosse format mesure afmeting maten misure dimensioni medida
  dimensoes matt mal mitat wymiary rozmer rozmery meret dimensiuni diastaseis umfang physdesc
  размер размеры размери розміри dimenzije
measure: >
  height width depth length diameter weight hohe breite tiefe lange durchmesser gewicht hauteur largeur profondeur longueur
  diametre poids hoogte breedte diepte lengte altezza larghezza profondita diametro altura alto anchura ancho hojd bredd
unit: cm mm inches kg
subject: >
  subject keyword tag topic theme iconography iconclass schlagwort schlagworte schlagworter stichwort thema ikonographie
  ikonografie motiv sujet motcle motscles trefwoord onderwerp soggetto soggetti parolechiave tema palabrasclave
  descriptor assunto amnesord nyckelord emneord asiasana asiasanat aihe temat slowakluczowe klicovaslova targyszo subiect
  θέματα λέξειςκλειδιά сюжет ключевыеслова ключовидуми
depicted: >
  depicted depicts shown represented sitter abgebildet dargestellt darstellung represente representes afgebeeld
  voorstelling raffigurato representado avbildad
person: person people personen personne persoon persona
landmark: building street gebaude strasse batiment rue gebouw straat edificio calle
culture: culture kultur cultuur cultura style stil stijl stile estilo school ecole movement
repository: >
  repository institution museum musee museo museu muzeum einrichtung instelling istituto institucion holder
  holdinginstitution lieuconservation lieudeconservation luogodiconservazione
  μουσείο φορέας музей
inventory: >
  accession acc inventory inventar inventaire inventaris inventario inventarie inventarni inwentarza inwentarzowy inventaario inv
  leltari objectnumber objectno objektnummer objectnummer objnr museumnumber registrationnumber signatur archivsignatur
  shelfmark callnumber cote segnatura signatura sygnatura unitid idno refno referencecode
  ευρετηρίου инвентарный инвентарен
number: >
  number no nr n num nummer numero numer cislo szam id identifier identifiant code
  αριθμός κωδικός номер
credit: credit creditline acknowledgement bildnachweis mention credito creditos courtesy
rights: >
  rights right copyright licence license lizenz rechte urheberrecht nutzungsrechte droits rechten licentie auteursrecht
  diritti licenza derechos licencia direitos licens rattigheter lisenssi prawa licencja prava statement userestrict
  δικαιώματα άδεια лицензия
link: >
  url uri link href permalink purl handle website lien enlace webadresse isshownat src address adresse
  σύνδεσμος ссылка
image: >
  image img picture photo photograph foto bild abbildung afbeelding immagine imagen imagem kuva zdjecie obraz obrazek kep
  file filename datei fichier media multimedia digitalisat scan isshownby iiif jpg dao
  εικόνα φωτογραφία изображение снимка
thumbnail: thumbnail thumb preview small vorschau miniatur miniature vignette miniatura anteprima tumnagel
language: >
  language lang sprache langue taal lingua idioma lengua sprak kieli jezyk jazyk nyelv limba
  γλώσσα язык език
provenance: >
  provenance provenienz herkomst provenienza procedencia proveniens pedigree custodhist ownershiphistory
  ancienneappartenance
inscription: >
  inscription inscribed signed marks markings inschrift beschriftung aufschrift opschrift iscrizione iscrizioni
  inscripcion inskription
  επιγραφή надпись
publisher: >
  publisher verlag verleger editeur uitgever editore editorial utgivare forlag kustantaja wydawca vydavatel
  εκδότης издатель

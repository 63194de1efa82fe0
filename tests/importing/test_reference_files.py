import pytest

from lodgw.errors import InputError
from tests.support.sources import read


@pytest.mark.parametrize(
    ("name", "count", "last_id", "last_label"),
    [
        ("other/adlib/rijks.xml", 1, "5216", "Officieren en andere schutters"),
        ("other/ead/Akte_Koch.xml", 403, "A91x27475148439407320181205135958280A91x", "5.4 3D-Objekte"),
        ("other/ead/EAD3_example.xml", 6, "8fe1de0b-00cb-4aeb-a1b8-4d7755e282b8", "b0000007"),
        ("other/ead/NL-HaNA_2.08.22.ead.xml", 370, "333", "Agenda's voor de algemene"),
        ("other/ese/archief_alkmaar_item.xml", 1, "oai:d5dd999d", "Elzenlaan 2-4."),
        ("other/ese/erfgoed_leiden.xml", 1, "lei:col1:dat12064:id127", "De Herder"),
        ("other/ese/esbirky_ese_MMP_publikacePredmetu_01.xml", 100, "A0360133", "Jehlice"),
        ("other/ese/nbdig-3232.xml", 1, "nbdig-3232", "Ein köstlich new Kochbuch"),
        ("other/ese/oai-dc-sample1.xml", 1, "M.ch.f.91", "Lectura super quinto"),
        ("other/ese/readingeurope.oai.xml", 250, "urn:theeuropeanlibrary", "Der Landvogt von Greifensee"),
        ("other/filemaker/input.xml", 3, "312", "Datierung"),
        ("other/marc21/marcxml.xml", 1, "987874829", "Code4Lib journal"),
        ("other/mods/bhl.xml", 1, "oai:biodiversitylibrary.org:item/7", "Die Musci der Flora"),
        ("other/mods/esdn.xml", 1, "oai:repox.ist.utl.pt", "And a Genuine Gold Plated"),
        ("other/mods/kleiuniv_PPN517154005.xml", 1, "PPN517154005", "Universität und Technische"),
        ("other/mods/mods_250.xml.gz", 250, "oai:digital.library.wayne.edu", "Merrie England"),
        ("other/museum-exports/WAM_XMLExport_AAC_Objects_v3_9-26-17.xml.gz", 809, "96460", "This jug"),
        ("other/museum-exports/acm-objects7.xml.gz", 334, "1997.4.A", "Breakdown"),
        ("other/museum-exports/esbirky_axmpr_MMP_publikacePredmetu_04.xml", 8, "oai:esbirky", "Divadelní"),
        ("other/museumplus/Object/1234567.xml", 1, "1234567", "Jonkinlainen testiaineisto"),
        ("other/oai-pmh/pyoai/fake2/00002.xml", 79, "hdl:1765/1163", "Mobile operators"),
        ("other/oai-pmh/vufindharvest/marc.xml", 100, "oai:urm_publish", "Fragments sur l'Inde"),
        ("other/oai_dc/bronbeek/source.xml.gz", 11144, "1989-01-01-35-2", "Proclamatie"),
        ("other/oai_dc/txdl.xml", 1, "oai:cdm17006", ""),
        ("lido/finna", 6, "urn:uuid:1A780FB4", "Venetsia"),
        ("lido/foto-marburg", 323, "obj20340094", "Evangelischer Dom"),
        ("lido/design-museum-gent", 271, "530025798", ""),
        ("edm/metis-sandbox/dataset-valid.zip", 4, "URN:NBN:SI:doc-B1HM2TA6", "Molitoune bukvize"),
    ],
)
def test_real_exports_give_their_records(reference, name, count, last_id, last_label):
    found = read(reference / "data" / name)
    assert (len(found.items), found.log.losses) == (count, 0)
    assert found.items[-1].local_id.startswith(last_id)
    assert found.items[-1].label.startswith(last_label)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("metis/deletedOaiRecord.xml", "only notices of deleted ones"),
        ("metis/oaiListIdentifiers.xml", "answer to ListIdentifiers"),
        ("sickle/badResumptionToken.xml", "error badResumptionToken"),
        ("sickle/ListRecordsBroken.xml", "holds no XML element"),
        ("pyoai/fake3/00001.xml", "does not close <bogus>"),
    ],
)
def test_responses_without_records_say_why(reference, name, cause):
    with pytest.raises(InputError, match=cause):
        read(reference / "data/other/oai-pmh" / name)

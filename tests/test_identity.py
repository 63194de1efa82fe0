import re

import pytest

from lodgw.errors import UsageError
from lodgw.identity import DatasetName, slug


def test_a_plain_id_stands_as_it_is():
    assert slug("NM-2082") == "NM-2082"


@pytest.mark.parametrize("ids", [("A-1", "A.1", "A_1", "A 1", "A/1"), ("ΑΒ12", "ΓΔ12"), ("?", "!", "")])
def test_ids_stay_apart_after_europeana_folds_them(ids):
    folded = {re.sub(r"[^A-Za-z0-9_]", "_", slug(each)) for each in ids}
    assert len(folded) == len(ids)


def test_other_ids_stay_readable():
    assert re.fullmatch(r"Inv-Omega-7-[0-9a-f]{10}", slug("Inv. Ωmega/7"))


@pytest.mark.parametrize("text", ["paintings", "a/b/c", "a/", "a b/c", "../x", "a:b/c"])
def test_malformed_dataset_names_are_refused(text):
    with pytest.raises(UsageError):
        DatasetName.parse(text)

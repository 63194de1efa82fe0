"""What became of a package, for people and as XML for its maker's system."""

from dataclasses import dataclass
from typing import Literal

from lxml import etree

from lodgw.errors import InputError
from lodgw.packages.index import NAMESPACE, VERSION, element, xml_text
from lodgw.packages.verifying import Fault


@dataclass(frozen=True)
class PackageReport:
    status: Literal["verified", "ingested", "refused"]
    package: str
    sha256: str
    # The dataset and the organisation that the package names.
    made_from: str
    provider: str
    items: int
    scope: str
    settings: dict[str, str]
    # The first of them, and how many there are.
    faults: list[Fault]
    fault_count: int
    # Where it went.
    dataset: str = ""
    import_id: int | None = None
    mapping: str = ""

    def xml(self) -> bytes:
        root = element(
            "report", xmlns=NAMESPACE, version=VERSION, status=self.status, faults=self.fault_count
        )
        package = element(
            "package",
            root,
            name=self.package,
            sha256=self.sha256,
            dataset=self.made_from,
            provider=self.provider,
            scope=self.scope,
            items=self.items,
        )
        for name, value in self.settings.items():
            element("setting", package, name=name, value=value)
        if self.import_id:
            element("ingested", root, dataset=self.dataset, importId=self.import_id, mapping=self.mapping)
        for fault in self.faults:
            written = element("fault", root, rule=fault.rule, item=fault.item, file=fault.file)
            element("message", written).text = xml_text(fault.message)
            element("remedy", written).text = xml_text(fault.remedy)
        return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


class PackageRefusedError(InputError):
    """`file` is the name under which a job left the XML report."""

    def __init__(self, report: PackageReport, file: str = "") -> None:
        first = report.faults[0]
        faults = "a fault" if report.fault_count == 1 else f"{report.fault_count:,} faults, the first"
        where = f" in {first.file}" if first.file else ""
        super().__init__(
            f"{report.package} is refused, and nothing changed. It has {faults}{where}: {first.message}",
            first.remedy,
        )
        self.report, self.file = report, file

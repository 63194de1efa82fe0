"""From a mapping to one standalone XSLT 3.0 stylesheet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from lxml import etree

from lodgw.errors import NotFoundError
from lodgw.mapping import library
from lodgw.mapping.assembly import Assembly
from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.confinement import XSL
from lodgw.mapping.document import Block, Text, as_block, as_choice, as_flag, as_list, as_text, read_document
from lodgw.mapping.elements import add_elements
from lodgw.mapping.fields import ShortForm
from lodgw.mapping.mistakes import MappingError, Mistake, mistake, nearest
from lodgw.mapping.model import Model
from lodgw.mapping.modelling import BUILT_IN, built_in_model
from lodgw.mapping.overriding import Overrides
from lodgw.mapping.own_concepts import read_as_uris
from lodgw.mapping.saxon import Stylesheet
from lodgw.mapping.scope import Compilation, Scope
from lodgw.mapping.sources import KNOWN_PREFIXES, Sources, SourceShape
from lodgw.mapping.steps import Step, read_step
from lodgw.mapping.tables import Entry, Tables, VocabularyField
from lodgw.mapping.tree import Node, settle_repeats
from lodgw.mapping.values import condition
from lodgw.mapping.writing import Writer, variable, xsl
from lodgw.mapping.xsd import XS
from lodgw.namespaces import LIDO

MAPPING_KEYS = (
    *("target", "description", "namespaces", "dates", "copy"),
    *("filters", "steps", "fields", "elements", "tables"),
)
DATE_ORDERS = ("day-first", "month-first")

_OWN_PREFIXES = {
    "xsl": XSL,
    "xs": XS,
    "map": "http://www.w3.org/2005/xpath-functions/map",
    "lodgw": library.LODGW,
}


def _built_in(name: str) -> Model:
    if name not in BUILT_IN:
        raise NotFoundError(f"There is no target schema '{name}'.", nearest(name, BUILT_IN))
    return built_in_model(name)


@dataclass(frozen=True)
class Environment:
    """What a mapping is compiled for."""

    shape: SourceShape = field(default_factory=SourceShape)
    # Raises NotFoundError for an unknown name.
    model_of: Callable[[str], Model] = _built_in
    # The record source, where the mapping names none.
    source_name: str = ""
    base_url: str = ""
    # By vocabulary field: entries beyond those of its own table.
    matches: Mapping[str, Mapping[str, Entry]] = field(default_factory=dict)
    # Raises XsltError if a stylesheet does not compile. Saxon works out constant XPath as it compiles,
    # so a stranger's needs a time limit even here.
    check_xslt: Callable[[str], object] = Stylesheet


@dataclass(frozen=True)
class Compiled:
    xslt: str
    target: str
    steps: tuple[Step, ...]
    names_records: bool
    # It holds patterns or XPath that could run for ever.
    needs_time_limit: bool
    vocabulary_fields: tuple[VocabularyField, ...]
    warnings: tuple[Mistake, ...]
    # Whether it reads the value at a path of the source.
    uses: Callable[[str], bool]
    # The keys of the mapping, by the names of the elements they make.
    origins: Mapping[str, tuple[str, ...]]
    # The line of each of those keys.
    lines: Mapping[str, int | None]
    maps_to_lido: bool
    # A stylesheet that lists the texts of an XPath from `$item`, as `value` elements.
    lister: Callable[[str], str]


def compile_mapping(text: str, environment: Environment | None = None) -> Compiled:
    """Raises a MappingError that holds every mistake found."""
    document, environment = read_document(text), environment or Environment()
    read_as_uris(document, environment.base_url)
    for key in document:
        if key in BOOKMARKS and key not in MAPPING_KEYS:
            raise mistake(key, f"'{key}' is a field.", "Indent it under a line 'fields:'.")
    return _Compiler(as_block(document, "A mapping", MAPPING_KEYS), environment).compile()


class _Compiler:
    def __init__(self, document: Block, environment: Environment) -> None:
        self._document, self._environment = document, environment
        self._target = as_text(document.get("target") or Text("lido"), "'target'")
        try:
            self._model = environment.model_of(str(self._target))
        except NotFoundError as error:
            raise mistake(self._target, error.cause, error.remedy) from None
        self._prefixes = {**_OWN_PREFIXES, **{prefix: uri for uri, prefix in self._model.prefixes.items()}}
        declared = self._declared_prefixes()
        foreign = {
            prefix: uri for prefix, uri in (KNOWN_PREFIXES | declared).items() if prefix not in self._prefixes
        }
        self._model = replace(self._model, foreign=foreign)
        self._compilation = Compilation(
            Sources(environment.shape, declared, self._prefixes),
            Tables(as_block(document.get("tables", Text()), "'tables'"), environment.matches),
            str(as_choice(document["dates"], "'dates'", DATE_ORDERS)) if "dates" in document else "",
        )
        self._scope = Scope(self._compilation)
        self._root = Node(self._model.root, shared=True)

    def _declared_prefixes(self) -> dict[str, str]:
        declared = {}
        for prefix, node in as_block(self._document.get("namespaces", Text()), "'namespaces'").items():
            try:
                if node in _OWN_PREFIXES.values() or prefix.lower().startswith("xml"):
                    raise ValueError(node)
                etree.Element("probe", nsmap={str(prefix): str(as_text(node, "A namespace")) or " "})
            except ValueError:
                raise mistake(
                    prefix, f"'{prefix}: {node}' cannot be declared.", "Write 'prefix: URI'."
                ) from None
            declared[str(prefix)] = str(node)
        return declared

    def compile(self) -> Compiled:
        document, compilation = self._document, self._compilation
        copying = as_flag(document.get("copy"), "'copy'")
        if not (copying or document.get("fields") or document.get("elements")):
            raise mistake(document, "The mapping maps nothing.", "Add 'fields' or 'elements'.")
        is_lido = (self._model.root.namespace, self._model.root.name) == (LIDO, "lido")
        if document.get("fields") and not is_lido:
            raise mistake(
                document.key("fields"),
                "'fields' is for LIDO alone.",
                f"Map to {self._target} with 'elements'.",
            )
        steps, tests = self._steps(), self._filters()
        short = ShortForm(self._model, self._root, self._scope, copying)
        overrides = Overrides(self._model, self._root, self._scope)
        with compilation.carrying_on():
            short.add(document.get("fields", Text()))
        if copying:
            overrides.add(document.get("elements", Text()))
        else:
            add_elements(self._model, self._root, document.get("elements", Text()), self._scope)
        if compilation.mistakes:
            raise MappingError(compilation.mistakes)
        names_records = any(node.part.name == "recordID" for node in self._root.walk()) and is_lido
        if is_lido and not copying:
            short.complete(self._environment.source_name)
        settle_repeats(self._root, lifting=not copying)

        assembly = Assembly(compilation, self._prefixes)
        stylesheet, body = assembly.frame()
        body = xsl(body, "if", test=" and ".join(tests)) if tests else body
        for name, select in short.variables:
            variable(body, name, select)
        if copying:
            overrides.write(body)
        else:
            Writer(self._model).record(body, self._root)
        xslt = assembly.serialised(stylesheet)
        assembly.verify(xslt, self._environment.check_xslt)
        return Compiled(
            xslt,
            str(self._target),
            steps,
            names_records,
            compilation.has_patterns or bool(compilation.sources.computed),
            tuple(compilation.vocabulary_fields),
            tuple(dict.fromkeys(compilation.sources.warnings)),
            (lambda _path: True) if copying else compilation.sources.is_used,
            self._origins(),
            self._lines(),
            is_lido,
            lambda xpath: assembly.lister(xpath, tests),
        )

    def _steps(self) -> tuple[Step, ...]:
        steps = []
        for node in as_list(self._document.get("steps") or None):
            with self._compilation.carrying_on():
                steps.append(read_step(node))
        return tuple(steps)

    def _filters(self) -> list[str]:
        tests = []
        for node in as_list(self._document.get("filters") or None):
            with self._compilation.carrying_on():
                for key, rule in as_block(node, "A filter", ("keep", "drop")).items():
                    test = condition(rule, self._scope)
                    tests.append(test if key == "keep" else f"not({test})")
        return tests

    def _origins(self) -> dict[str, tuple[str, ...]]:
        origins: dict[str, dict[str, None]] = {}
        for node in self._root.walk():
            for inner in node.walk() if node.origin else ():
                origins.setdefault(inner.part.name, {})[str(node.origin)] = None
        return {name: tuple(keys) for name, keys in origins.items()}

    def _lines(self) -> dict[str, int | None]:
        fields = as_block(self._document.get("fields", Text()), "'fields'")
        keys = [*(node.origin for node in self._root.walk()), *fields]
        return {str(key): key.line for key in keys if isinstance(key, Text)}

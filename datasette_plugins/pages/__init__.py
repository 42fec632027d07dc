"""The data of each page, by route. A function is named as its template; its docstring is the API's manual."""

from . import (
    calculator,
    documents,
    editions,
    field,
    norms,
    quality,
    queries,
    reference,
    screen,
    search,
    substances,
)

PAGES = {
    "/": search.home,
    "/search": search.search,
    "/substances": search.substances,
    "/substances/{name}": substances.substance,
    "/substances/{name}/derivations": substances.derivations,
    "/norms": norms.norms,
    "/calculator": calculator.calculator,
    "/screen": screen.screen,
    "/documents": documents.documents,
    "/documents/{document}": documents.document,
    "/documents/{document}/tables/{table_id}": documents.table,
    "/quality": quality.quality,
    "/quality/field": field.field,
    "/editions": editions.editions,
    "/queries": queries.queries,
    "/queries/{name}": queries.query,
    "/functions": reference.functions,
    "/schema": reference.schema,
    "/api": reference.api,
}

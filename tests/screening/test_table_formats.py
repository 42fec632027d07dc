"""The declared formats of tables, from made-up files in their layouts."""

import csv
import io
import random

import openpyxl
import pytest

from permea.screening import ScreeningError
from permea.screening.account import Concern, Omission
from permea.screening.reading import read_report

GAR = """BRO-ID;kwaliteitsregime;tijdstip veldonderzoek;buis
GAR01;IMBRO;2020-02-12T12:00:00+01:00;1

parameter;sikb-id;aquo-code;analysemeetwaarde;eenheid meetwaarde;status kwaliteitscontrole
Zuurgraad;1398;pH;6.04;1;goedgekeurd

parameter;sikb-id;aquo-code;analysedatum;analysemeetwaarde;eenheid meerwaarde;rapportagegrens;\
eenheid rapportagegres;limietsymbool;status kwaliteitscontrole
benzeen;342;Ben;2020-02-12;;ug/l;0.002;mg/l;LT;goedgekeurd
tolueen;1568;Tol;2020-02-12;12.5;ug/l;0.2;ug/l;;onbeslist
BRO-ID;kwaliteitsregime;tijdstip veldonderzoek;buis
GAR02;IMBRO;2021-02-12T12:00:00+01:00;2
parameter;sikb-id;aquo-code;analysemeetwaarde;eenheid meetwaarde;status kwaliteitscontrole
;342;Ben;7;ug/l;goedgekeurd
"""
AQUO_HEADER = (
    "Monster.lokaalID;MonsterCompartiment.code;GeometriePunt.X;Grootheid.code;Parameter.code;Eenheid.code;"
    "Hoedanigheid.code;Limietsymbool;Numeriekewaarde;Alfanumeriekewaarde;Kwaliteitsoordeel.code\n"
)
AQUO = f"""{AQUO_HEADER}W1;GW;155000;CONCTTE;Ben;ug/l;NVT;;3.5;3,5;00
W1;GW;155000;T;;oC;NVT;;11;;00
S1;OW;155000;CONCTTE;Ben;ug/l;NVT;;900;;00
B1;BS;155000;MASSFTE;Tol;mg/kg;dg;<;0.05;;00
B1;BS;155000;MASSFTE;OSTOF;%;dg;;4;;00
"""
TERRA = """Grondmonster;;MM1;;;MM2;;
Certificaatcode;;1001;;;1001;;
Traject (m -mv);;0,00 - 0,50;;;0,50 - 1,00;;
Humus;% ds;2,0;;;20;;
Lutum;% ds;4,2;;;12;;
;;Meetw;GSSD;Index;Meetw;GSSD;Index
AROMATISCHE VERBINDINGEN
Benzeen;mg/kg ds;0,9;4,5;4,78;<0,05;<0,02;-0,2

Grondmonster;;MM3;;
Humus;% ds;5;;
;;Meetw;GSSD;Index
Benzeen;mg/kg ds;0,3;0,6;0,44

GSSD;: Gestandaardiseerde meetwaarde
Normwaarden
;;AW;WO;IND;I
Benzeen;mg/kg ds;0,2;0,2;1;1,1
"""
SGS_ASSESSED = """Projectcode;;2401
Monsteromschrijving;;MM1;;;;MM2
Monstersoort;;Grond (AS3000);;;;Grond (AS3000)
Analyse;Eenheid;AR;AT;AC;BI;AR;AT;AC;BI
organische stof (gloeiverlies);%;4;4;;;8;8
benzeen;mg/kg;0,2;0,5;IN;0,33;0,4;0,5;IN;0,33
"""
BOTOVA = """Analyse;Eenheid;1;GSSD;Oordeel;2;GSSD;Oordeel;RG;AW;T;I
Organische stof;% (m/m) ds;4;4;;8;8
Benzeen;mg/kg ds;0,2;0,5;*;0,4;0,5;*;0,05;0,2;0,65;1,1

Nr.;Analytico-nr;Monster
1;1234561;MM1
2;1234562;MM2
"""
TWO_ROWS = """Analyse;Eenheid;MM1;;;MM2;;;RG;AW;I
;;G.W.;G.S.S.D.;Index;G.W.;G.S.S.D.;Index
Organische stof;% (m/m) ds;4;4;;8;8
Benzeen;mg/kg ds;0,2;0,5;0,33;0,4;0,5;0,33;0,05;0,2;1,1
"""
AL_WEST = "\n".join(
    f"""Analysenummer;12345{number}
Monsteromschrijving;MM{number}
Monstersoort;Bodem / Eluaat
Humus (%);{humus};Gemeten waarde
Parameter;Resultaat;Eenheid;Resultaat (G_standaard);BOTOVA-eenheid;Toetsing;AW;I;T-index
Benzeen;{value};mg/kg Ds;500;ug/kg;Industrie;200;1100;0,33
"""
    for number, humus, value in ((1, 4, "0,2"), (2, 8, "0,4"))
)
SGS_NUMBERED = """Nummer;Monstersoort;Monsterspecificatie
001;Grondwater (AS3000);Pb1
002;Oppervlaktewater;Sloot

Analyse;Eenheid;Q;001;;002
benzeen;µg/l;S;25;1);900

Nummer;Monstersoort;Monsterspecificatie
003;Grondwater (AS3000);Pb3

Analyse;Eenheid;Q;003
benzeen;µg/l;S;<0,2
"""
TWO_CERTIFICATES = "\n".join(
    f"""Certificaatnummer;202400{number}
Analyse;;Eenheid;1
Benzeen;S;µg/L;{number}0

Nr.;Uw monsteromschrijving;Opgegeven monstermatrix;Monster nr.
1;Pb{number};Water (AS3000);1234567{number}
"""
    for number in (1, 2)
)
TERRA_WATER = """Watermonster;;01-1-1
Filterdiepte (m -mv);;2,00 - 3,00
Datum van toetsing;;5-3-2024
;;Meetw;GSSD;Index
Benzeen;µg/l;<0,2;<0,1;-0
Xylenen (som);µg/l;;25;0,36
"""
TWO_SOILS = ("MM1 benzene =0.2, MM2 benzene =0.4", {"MM1": 4, "MM2": 8})
FILES = {
    "gar": (GAR, "GAR01 benzene <2, GAR01 toluene =12.5, GAR02 benzene =7", {}),
    "aquo": (AQUO, "W1 benzene =3.5, B1 toluene <0.05", {"B1": 4}),
    "terra": (
        TERRA,
        "MM1 benzene =0.9, MM2 benzene <0.05, MM3 benzene =0.3",
        {"MM1": 2, "MM2": 20, "MM3": 5},
    ),
    "terra water": (TERRA_WATER, "01-1-1 benzene <0.2, 01-1-1 xylenes =25", {}),
    "sgs assessed": (SGS_ASSESSED, *TWO_SOILS),
    "or and br": (SGS_ASSESSED.replace("AR;AT", "or;br"), *TWO_SOILS),
    "botova": (BOTOVA, *TWO_SOILS),
    "two rows": (TWO_ROWS, *TWO_SOILS),
    "al-west": (AL_WEST, *TWO_SOILS),
    "sgs numbered": (SGS_NUMBERED, "Pb1 benzene =25, Pb3 benzene <0.2", {}),
    "two certificates": (TWO_CERTIFICATES, "Pb1 benzene =10, Pb2 benzene =20", {}),
}


def shown(report):
    return ", ".join(
        f"{a.sample} {a.substance} {a.qualifier}{'?' if a.value is None else format(a.value, 'g')}"
        for a in report.analyses
    )


def not_read(report):
    return [item for item in report.account.left_out if item.omission is Omission.NOT_READ]


def blocks(report):
    return any(item.concern is Concern.BLOCKS for item in report.account.left_out)


def saved_again(text, rng):
    rows = [["Verkennend onderzoek"], []] * rng.randrange(2) + [line.split(";") for line in text.splitlines()]
    if rng.random() < 0.3:
        book, content = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append([int(cell) if cell.isdecimal() else cell for cell in row])
        book.save(content)
        return content.getvalue()
    width, out = max(map(len, rows)), io.StringIO()
    csv.writer(out, delimiter=rng.choice(";,\t")).writerows(row + [""] * (width - len(row)) for row in rows)
    return (out.getvalue().upper() if rng.random() < 0.5 else out.getvalue()).encode()


@pytest.mark.parametrize("name", FILES)
def test_each_layout_is_read_in_full_however_it_was_saved(db, name):
    text, results, organic_matter_pct = FILES[name]
    rng = random.Random(name)
    for content in [text.encode(), *(saved_again(text, rng) for _ in range(5))]:
        report = read_report(content, db)
        assert shown(report).lower() == results.lower()
        assert report.organic_matter_pct == organic_matter_pct
        assert not_read(report) == []


@pytest.mark.parametrize("name", FILES)
def test_the_written_mapping_of_a_known_format_stands_alone(db, name):
    text, results, organic_matter_pct = FILES[name]
    mapping = read_report(text.encode(), db).review.as_yaml().encode()
    report = read_report(text.encode(), db, mapping=mapping)
    assert (shown(report), report.organic_matter_pct, not_read(report)) == (results, organic_matter_pct, [])


def test_a_real_gar_has_no_number_without_a_role(db, shared):
    report = read_report(shared / "field/lab-files/bro-gar.csv", db)
    assert (report.account.format, report.analyses, not_read(report)) == ("BRO GAR (CSV)", [], [])
    assert report.account.numbers["result"] == 3 + 47


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("Ben;ug/l;nf;;;<0,2;00", "benzene <0.2"),
        ("Ben;ug/l;NVT;;0.1;<0.2;00", "benzene <0.2"),
        ("Ben;ug/l;NVT;;0.1;;55", "benzene <0.2"),
        ("Ben;ug/l;NVT;;1.700;;55", "benzene <?"),
        ("Ben;ug/l;NVT;;0;;06", "benzene <?"),
        ("Ben;ug/l;NVT;;5;;07", "benzene <5"),
        ("Ben;ug/l;NVT;;1000;;83", "benzene >1000"),
        ("Ben;ug/l;NVT;;0;;99", "benzene =?"),
        ("Ben;ug/l;NVT;;40;NVT;00", "benzene =40"),
    ],
)
def test_aquo_values_and_quality_codes(db, cells, expected):
    assert shown(read_report(f"{AQUO_HEADER}W;GW;1;CONCTTE;{cells}".encode(), db)) == f"W {expected}"


def test_aquo_names_what_was_analysed_beside_what_was_sampled(db):
    header = AQUO_HEADER.replace("GeometriePunt.X", "AnalyseCompartiment.code")
    rows = "W;GW;DL;CONCTTE;Ben;ug/l;NVT;;0.3;;00\nB;BS;ET;CONCTTE;Ben;ug/l;NVT;;9;;00\n"
    report = read_report((header + rows + "V;GW;GW;CONCTTE;Ben;ug/l;NVT;;2;;00").encode(), db)
    assert (shown(report), [layer.sample for layer in report.floating_layers]) == ("V benzene =2", ["W"])
    assert [item.omission for item in report.account.left_out] == [Omission.OTHER_MEDIUM]


def test_aquo_conditions(db):
    rows = "B;BS;1;MASSFTE;minrlole;mg/kg;C10C12dg;;40;;00\nB;BS;1;MASSFTE;Ben;mg/kg;Cdg;;40;;00"
    report = read_report((AQUO_HEADER + rows).encode(), db)
    assert [(a.carbons, a.value) for a in report.analyses] == [((10, 12), 40)]
    assert [(u.detected_in, u.out_of_scope) for u in report.unrecognised] == [(("B",), False)]


@pytest.mark.parametrize(
    "text",
    [
        TERRA.replace("0,3;0,6", ";0,6"),
        TERRA.replace("0,3;0,6", "-;0,6"),
        f"{AQUO_HEADER}W;GW;1;CONCTTE;Ben;ug/l;NVT;;0.2;2500;00",
    ],
    ids=["twin alone", "twin beside a dash", "text against number"],
)
def test_what_a_format_does_not_understand_blocks(db, text):
    report = read_report(text.encode(), db)
    assert blocks(report)
    assert 2500 not in [a.value for a in report.analyses]


@pytest.mark.parametrize(
    "text",
    [
        SGS_ASSESSED + "Analyse;Eenheid;Pb9\nbenzeen;µg/l;2500",
        SGS_NUMBERED + ";;;Pb9\nbenzeen;µg/l;S;2500",
    ],
    ids=["another table", "another sample"],
)
def test_results_under_another_header_are_not_of_the_samples_above(db, text):
    assert shown(read_report(text.encode(), db)).endswith(", Pb9 benzene =2500")


@pytest.mark.parametrize(
    "text", [GAR.replace("onbeslist", "afgekeurd"), f"{AQUO}W1;GW;1;CONCTTE;Tol;ug/l;NVT;;12.5;;75"]
)
def test_a_rejected_result_is_no_measurement(db, text):
    report = read_report(text.encode(), db)
    assert 12.5 not in [a.value for a in report.analyses]
    assert Omission.REJECTED in [item.omission for item in report.account.left_out]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Monster;;MM1;MM2\nHumus;%;20;20\n;;GSSD;GSSD\nBenzeen;mg/kg;1;2", "C3.*standard soil"),
        ("Analyse;Eenheid;MM1 (GSSD);MM2 (GSSD)\nBenzeen;mg/kg;1;2", "C1.*standard soil"),
        (f"{AQUO_HEADER}B;BS;1;MASSFTE;Ben;mg/kg;ng;;4;;00", "wet weight"),
        (f"{AQUO_HEADER}W;GW;1;CONCTTE;Ben;ug/l;NVT;;4;;twijfel", "flag 'twijfel'"),
        ("SYS_LOC_CODE;CHEMICAL_NAME;REPORT_RESULT_VALUE\nW;Benzene;4", "EQuIS"),
        ("Title\nSampleCode;ChemCode;Result\nW;71-43-2;4", "ESdat"),
        ("Location_Identifier,Result_Characteristic,Result_Measure\nW,Benzene,4", "WQX"),
        ('"GROUP","PROJ"\n"HEADING","PROJ_ID"\n"DATA","1"', "AGS4"),
        ('"**PROJ"\n"*PROJ_ID","*PROJ_NAME"\n"1","Site"', "AGS 3"),
    ],
)
def test_refusals_name_their_cause(db, text, cause):
    with pytest.raises(ScreeningError, match=cause):
        read_report(text.encode(), db)


@pytest.mark.parametrize(
    "text",
    [
        "Monster;Parameter;Meetwaarde;GSSD;Eenheid\nA;benzeen;4;20;mg/kg ds",
        "Monster;Sr (mg/l);Br (mg/l);benzeen (µg/l)\nA;1;2;4",
    ],
)
def test_lookalikes_are_left_to_the_guess(db, text):
    assert shown(read_report(text.encode(), db)) == "A benzene =4"

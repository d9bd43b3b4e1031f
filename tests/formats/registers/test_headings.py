import json

import pytest

from tests.reference import REFERENCE
from tests.spreadsheets import fields, preview

# A header, then a likelihood and an impact that are the second and the fourth class.
LANGUAGES = """
Ref. | Risk title | Root cause | Likelyhood | Severety | Risk owner | Mitigating actions | Residual prob. | Unlikely | Major
Č. | Název rizika | Příčina | Pravděpodobnost výskytu | Dopad (D) | Vlastník rizika | Opatření | Zbytková pravděpodobnost | Nízká | Vysoký
Číslo | Popis rizika | Príčina | Pravdepodobnosť | Závažnosť | Zodpovedná osoba | Opatrenia | Pravdepodobnosť po opatrení | nízka | vysoká
Nr. | Risikobeschreibung | Ursache | Eintrittswahrscheinlichkeit (W) | Schadensausmaß | Verantwortlicher | Gegenmaßnahmen | Restwahrscheinlichkeit | gering | hoch
N° | Libellé du risque | Causes | Probabilité d'occurrence | Gravité | Responsable | Mesures | Probabilité résiduelle | Faible | Élevée
Código | Riesgo | Causa | Probabilidad | Impacto | Responsable | Medidas de mitigación | Probabilidad residual | Baja | Alta
Codice | Descrizione del rischio | Cause | Probabilità | Impatto | Responsabile | Azioni | Probabilità residua | Bassa | Alto
Nº | Risco | Causas | Probabilidade | Gravidade | Responsável | Ações | Probabilidade após medidas | Baixa | Alta
Nr | Risico-omschrijving | Oorzaak | Kans | Gevolg | Risico-eigenaar | Beheersmaatregelen | Restkans | Laag | Hoog
Lp. | Nazwa ryzyka | Przyczyna | Prawdopodobieństwo | Wpływ | Właściciel ryzyka | Działania | Prawdopodobieństwo rezydualne | Niskie | Wysoki
Nr | Uønsket hendelse | Årsak | Sannsynlighet | Konsekvens (K) | Risikoeier | Tiltak | Sannsynlighet etter tiltak | Lav | Høy
Nr | Risiko | Årsag | Sandsynlighed | Konsekvens | Ansvarlig | Tiltag | Sandsynlighed efter tiltag | Lav | Høj
Nr | Riskbeskrivning | Orsak | Sannolikhet | Konsekvens | Riskägare | Åtgärder | Sannolikhet efter åtgärd | Låg | Hög
Nro | Riskin kuvaus | Syy | Todennäköisyys | Vaikutus | Vastuuhenkilö | Toimenpiteet | Jäännöstodennäköisyys | Pieni | Suuri
№ | Риск | Причина | Вероятность | Влияние | Владелец | Меры | Остаточная вероятность | Низкая | Высокое
序号 | 风险名称 | 原因 | 发生概率 | 影响程度 | 责任人 | 应对措施 | 残余概率等级 | 低 | 高
Sorszám | Kockázat | Kiváltó ok | Valószínűség | Hatás | Felelős | Intézkedés | Maradvány valószínűség | Alacsony | Magas
Nr. crt. | Risc | Cauze | Probabilitate | Impact | Responsabil | Măsuri | Probabilitate reziduală | Scăzută | Ridicat
Sıra No | Risk Tanımı | Nedeni | OLASILIK | Şiddet | Sorumlu | Önlemler | Kalan Olasılık | Düşük | Yüksek
№ | Ризик | Причина | Ймовірність | Вплив | Відповідальний | Заходи | Залишкова ймовірність | Низька | Високий
Kode | Uraian Risiko | Penyebab | Kemungkinan | Dampak | Pemilik Risiko | Rencana Mitigasi | Kemungkinan Sisa | Rendah | Tinggi
番号 | リスク内容 | 要因 | 発生確率 | 影響度 | 担当者 | 対応策 | 残存発生確率 | 低 | 大
번호 | 리스크 내용 | 원인 | 발생 가능성 | 영향도 | 담당자 | 대응 방안 | 잔여 가능성 | 낮음 | 높음
Ref | There is a risk that… | Because of… | How likely? | How bad? | Lead | Action to be taken | Likelihood after | L | H
riskId | riskName | rootCause | likelihoodScore | IMPACT_LEVEL | owner | mitigationPlan | postLikelihood | L | H
"""  # noqa: E501, RUF001


@pytest.mark.parametrize("line", LANGUAGES.strip().split("\n"))
def test_headings_and_classes_are_known_in_many_languages(line):
    header, low, high = line.rsplit("|", 2)
    read = preview(f"{header}\nR1 | Cave-in | Weak rock | {low} | {high} | Designer | Bolts | {low}")
    assert fields(read) == "reference title cause likelihood consequence owner measures likelihood'"
    assert [part.class_number for part in read.rows[0].before.values()] == [2, 4]
    assert read.questions == []


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        (
            "Risk|Likelihood|Impact|Likelihood|Impact",
            "Flood|3|4|1|2",
            "title likelihood consequence likelihood' consequence'",
        ),
        ("Risk|P|I|R|P|I", "Flood|3|4|12|1|2", "title likelihood consequence extra likelihood' consequence'"),
        ("Risiko|Wahrsch.|Conseq level", "Flut|3|High — the drive stops", "title likelihood consequence"),
        ("Risk|Cost|Likely cost|Time impact?", "Flood|900|90|Yes\nFire|500|50|Yes", "title cost extra extra"),
        ("Risk|Likelihood|Impact|Severity", "Flood|High|High|Critical", "title likelihood consequence extra"),
        ("Risk|Severity|Likelihood|Impact", "Flood|Critical|High|High", "title extra likelihood consequence"),
        ("Risk|Probability|Likelihood|Impact", "Flood|20%|Low|High", "title likelihood extra consequence"),
        ("Risk|Prob.|Impact|Chance|Severity", "Flood|3|4|1|2", "title likelihood consequence likelihood' consequence'"),
        ("Risk|Likelihood|Impact|Likelihood2", "Flood|3|4|1", "title likelihood consequence likelihood'"),
        ("Risk|Severity", "Flood|II\nFire|IV", "title consequence"),
        ("Risk to the works|Effect", "Water breaks into the shaft|The drive stops for weeks", "title effect"),
        ("风险事件|风险因素", "塌方|断层破碎带", "title cause"),
        ("Hazard|Which can cause", "Water|The drive floods", "title effect"),
        ("Descripción|Identificado por", "Entra agua en el pozo|Obra", "title extra"),
        ("Risiko|S|K", "Flom|3|4", "title likelihood consequence"),
        ("Failure mode|S|O|D|RPN", "Leak|7|2|3|42", "title consequence likelihood detection extra"),
        ("Risk|Impact|Impact rating", "Flood|The drive stops for weeks|4", "title effect consequence"),
        ("Risk|Description|Risk score", "R1|Water breaks in|12", "reference title extra"),
        ("Title|Risk description|Risk level", "Flood|Water breaks in|High", "title description extra"),
        ("Hazard|Risk", "Water|The drive floods", "title effect"),
        (
            "Risk|Action owner|Risk owner|Cost of measures|Expected cost",
            "Flood|A|B|500|20",
            "title extra owner extra extra",
        ),
        ("Risk|Inherent likelihood|Current likelihood", "Flood|4|2", "title likelihood likelihood'"),
        ("Risk|Current likelihood|Target likelihood", "Flood|4|2", "title likelihood likelihood'"),
        ("Risk|Cost|Time|H&S|Environmental impact", "Flood|1|2|3|4", "title cost delay people environment"),
        ("Name|Initial risk|Residual risk|Schedule impact?", "Flood|900 CHF|50 CHF|Yes", "title cost cost' extra"),
        (
            "Risk|Last reviewed|Review date|Due date",
            "Flood|2026-01-01|2026-02-01|2026-03-01",
            "title extra review_date extra",
        ),
    ],
)
def test_a_columns_field_follows_its_heading_and_its_cells(header, row, expected):
    assert fields(preview(f"{header}\n{row}")) == expected


def test_every_field_of_a_row_is_read():
    (row,) = preview(
        "Ref|Title|Cause|Effect|Category|Sections|Chainage from|Chainage to|Phase|Owner|"
        "Carried by|Status|Response|Review|Tags\n"
        "007|Flood|Karst|Stop|Water|Portal; Fault zone|1+200|1+450.5|Drive|Site|"
        "Insurer|Open|Accept|3 May 2026|wet, deep"
    ).rows
    assert row.model_dump(mode="json", exclude_defaults=True, exclude={"row", "before", "after", "extra"}) == {
        **{"reference": "007", "title": "Flood", "cause": "Karst", "effect": "Stop", "category": "Water"},
        **{"sections": ["Portal", "Fault zone"], "chainage": {"start": 1200, "end": 1450.5}, "phase": "Drive"},
        **{"owner": "Site", "carried_by": "Insurer", "status": "Open", "response": "Accept"},
        **{"review_date": "2026-05-03", "tags": ["wet", "deep"]},
    }


def test_without_a_title_the_cause_names_the_row():
    (row,) = preview("Cause | Effect | Likelihood\nWeak rock | Cave-in | 3").rows
    assert (row.title, row.cause, row.effect) == ("Weak rock", "Weak rock", "Cave-in")


@pytest.mark.reference
def test_public_registers_give_their_rows_with_no_help():
    folder = REFERENCE / "registers"
    for name, expected in json.loads((folder / "expected.json").read_bytes()).items():
        read = preview((folder / name).read_bytes())
        assert (name, len(read.rows), read.questions) == (name, expected["rows"], [])
        assert read.plan.header_rows[-1] == int(expected["header_row"].split()[0])
        assert all(
            row.title and "likelihood" in row.before and len(row.before) > 1 and not row.unread for row in read.rows
        )

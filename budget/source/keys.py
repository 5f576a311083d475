"""The one table of the format: every key and keyword, its French forms, and what it holds."""

from budget.source.shapes import Choice, Either, Many, Named, Section, Shape, Value

TEXT, NUMBER, QUANTITY, MODEL, NAME = map(Value, ("text", "number", "quantity", "model", "name"))
FLAG = Choice({"true": "oui, vrai, yes, on", "false": "non, faux, no, off"})
NAMES = Either(scalar=TEXT, sequence=Many(NAME))
TABLE = Section("table", {"file": ("fichier", TEXT), "sheet": ("feuille", TEXT)})
COLUMN = Section("column", {**TABLE.keys, "column": ("colonne", TEXT)})
PAIR = Either(scalar=QUANTITY, sequence=Many(QUANTITY))
NUMBERS = Either(scalar=QUANTITY, sequence=Many(QUANTITY), mapping=COLUMN)

LAW = Choice(
    {
        "rectangular": "rectangulaire, uniforme, uniform",
        "triangular": "triangulaire",
        "arcsine": "arc_sinus, en_U, u-shaped",
        "normal": "normale, gaussienne, gaussian",
        "trapezoidal": "trapézoïdale",
        "curvilinear": "curviligne",
    }
)
CATEGORY = Choice(
    {
        "material": "matière",
        "equipment": "moyen, moyens, matériel",
        "method": "méthode",
        "environment": "milieu, environnement",
        "operator": "main-d’œuvre, opérateur",
    }
)
LAST_DIGIT = Choice({"last_digit": "dernier_chiffre"})

Keys = dict[str, tuple[str, Shape]]
_PROBABILITY: Keys = {"probability": ("probabilité, niveau_de_confiance, probabilité_de_couverture", NUMBER)}
_NAMING: Keys = {
    "unit": ("unité", TEXT),
    "description": ("description", TEXT),
    "symbol": ("symbole", TEXT),
}

GROUP = Section(
    "group", {"mean": ("moyenne", QUANTITY), "std_dev": ("écart_type", QUANTITY), "n": ("n", NUMBER), **COLUMN.keys}
)
GROUPS = Either(
    sequence=Many(Either(scalar=QUANTITY, sequence=Many(QUANTITY), mapping=GROUP)),
    mapping=Section("grouped", {**COLUMN.keys, "by": ("par", TEXT)}),
)
_POSITION: Keys = {"position": ("position, rang", NUMBER), "reason": ("raison, motif", TEXT)}
EXCLUSION = Section("exclusion", {"reading": ("mesure, lecture, valeur", QUANTITY), **_POSITION})

SIZES: Keys = {
    "readings": ("mesures, lectures, observations", NUMBERS),
    "std_dev": ("écart_type", QUANTITY),
    "groups": ("groupes", GROUPS),
    "scatter": ("dispersion", NAME),
    "counts": ("comptage, coups", NUMBER),
    "standard": ("incertitude_type", QUANTITY),
    "expanded": ("élargie, incertitude_élargie", QUANTITY),
    "half_width": ("demi_largeur, demi_étendue", QUANTITY),
    "width": ("largeur", QUANTITY),
    "limits": ("bornes, limites", PAIR),
    "resolution": ("résolution", QUANTITY),
    "graduation": ("graduation", QUANTITY),
    "spec": ("notice, spécification", QUANTITY),
    "class": ("classe", NUMBER),
}
COMPONENT = Section(
    "component",
    {
        "source": ("source", TEXT),
        **SIZES,
        "averaged": ("moyenne_de", NUMBER),
        "frequencies": ("effectifs, fréquences", NUMBERS),
        "exclude": ("exclure, exclues", Many(EXCLUSION)),
        "outliers": ("aberrantes, valeurs_aberrantes", Choice({"flag": "signaler", "reject": "rejeter"})),
        "estimator": ("estimateur", Choice({"std_dev": "écart_type", "range": "étendue"})),
        "group_effect": ("effet_de_groupe, effet_groupe", Choice({"random": "aléatoire", "none": "aucun"})),
        "n": ("n", NUMBER),
        "k": ("k", NUMBER),
        **_PROBABILITY,
        "law": ("loi", LAW),
        "beta": ("bêta", NUMBER),
        "inexact": ("inexactitude", QUANTITY),
        "digit": ("UR, unité_de_représentation", QUANTITY),
        "range": ("calibre", QUANTITY),
        "dof": ("ddl, degrés_de_liberté", NUMBER),
        "reliability": ("fiabilité", NUMBER),
        "type": ("type", Choice({"A": "A", "B": "B"})),
        "correction": ("correction", QUANTITY),
        "bias": ("erreur_systématique, biais", QUANTITY),
        "category": ("catégorie", CATEGORY),
        "shared": ("commune, commun, partagée", TEXT),
    },
)
VARIABLE = Section(
    "variable",
    {"value": ("valeur", QUANTITY), **_NAMING, "components": ("composantes", Many(COMPONENT)), **COMPONENT.keys},
    short="value",
)
# In a fit's column, a plain size may also be a list, one a point.
_BY_POINT: Keys = {
    key: (SIZES[key][0], NUMBERS) for key in ("standard", "std_dev", "expanded", "half_width", "width", "resolution")
}
DATA_COLUMN = Section(
    "data",
    {
        "values": ("valeurs", NUMBERS),
        **_NAMING,
        "components": ("composantes", Many(Section("component", COMPONENT.keys | _BY_POINT))),
        **COMPONENT.keys,
        **_BY_POINT,
    },
    short="values",
)
PARAMETER = Section("parameter", {"guess": ("valeur_initiale, départ, estimation", QUANTITY), **_NAMING}, short="guess")
FIT = Section(
    "fit",
    {
        "model": ("modèle", MODEL),
        "description": ("description", TEXT),
        "data": ("données", Named(DATA_COLUMN)),
        "parameters": ("paramètres", Named(PARAMETER)),
        "exclude": ("exclure, exclus", Many(Section("excluded_point", _POSITION))),
        "scale": ("mise_à_l’échelle, échelle, renormaliser", FLAG),
        "dof": ("ddl", Choice({"residual": "résiduels, résiduel, résidus"})),
    },
)
MEASURAND = Section(
    "measurand",
    {
        "model": ("modèle", MODEL),
        **_NAMING,
        "numerical": ("numérique", FLAG),
        "intermediate": ("intermédiaire", FLAG),
        "combine": ("combiner, combinaison", NAMES),
        "reference": ("référence", VARIABLE),
        "target": ("cible, incertitude_cible", QUANTITY),
    },
    short="model",
)
CORRELATION = Section(
    "correlation",
    {"between": ("entre", NAMES), "r": ("r", NUMBER), "paired": ("appariées, simultanées, appariés", NAMES)},
)
COVERAGE = Section(
    "coverage",
    {
        "k": ("k", NUMBER),
        **_PROBABILITY,
        "from": ("selon, depuis, d’après", Choice({"gum": "gum", "monte_carlo": "monte_carlo"})),
    },
)
ADAPTIVE = Choice({"adaptive": "adaptatif, adaptatifs, adaptative"})
MONTE_CARLO = Section(
    "monte_carlo",
    {
        "trials": ("tirages, essais", NUMBER),
        "seed": ("graine, germe", NUMBER),
        "student": ("student", FLAG),
        "tolerance_digits": ("chiffres_de_tolérance, chiffres_tolérance", NUMBER),
    },
)
ROUNDING = Section(
    "rounding",
    {
        "digits": ("chiffres", NUMBER),
        "mode": (
            "mode",
            Choice(
                {
                    "up": "par_excès, excès, supérieur",
                    "nearest": "au_plus_proche, plus_proche, au_plus_près",
                    "fewest": "au_plus_court, minimal",
                }
            ),
        ),
        "notation": ("notation", Choice({"plus_minus": "plus_ou_moins", "concise": "concise"})),
    },
)
LANGUAGE = Choice({"en": "en, anglais, english", "fr": "fr, français, french"})

FILE = Section(
    "file",
    {
        "format": ("format", NUMBER),
        "title": ("titre", TEXT),
        "language": ("langue", LANGUAGE),
        "method": ("méthode", TEXT),
        "measurands": ("mesurandes", Named(MEASURAND)),
        "variables": ("grandeurs", Named(VARIABLE)),
        "neglected": ("négligées, négligés", Named(TEXT)),
        "correlations": ("corrélations", Many(CORRELATION)),
        "fits": ("ajustements, modélisations", Named(FIT)),
        "comparisons": ("comparaisons", Many(NAMES)),
        "coverage": ("élargissement", COVERAGE),
        "rounding": ("arrondi", ROUNDING),
        "monte_carlo": ("monte_carlo", Either(scalar=FLAG, mapping=MONTE_CARLO)),
        "second_order": ("second_ordre, deuxième_ordre", FLAG),
    },
)

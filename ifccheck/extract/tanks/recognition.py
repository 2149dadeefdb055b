"""What names, property sets and sizes say of a tank: whether it is one, what it is made of, and what it is for."""

import re

from ifccheck.core.messages import Text
from ifccheck.extract.tanks.body import Body
from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.names import plain

# The first that matches counts: "Stahlbeton" is no steel, and glass-reinforced plastic no thermoplastic.
_SUBSTANCES = {
    "other": r"beton|concrete|\b(gfk|grp|frp|alu)\b|glasfaser|fib(er|re) ?glass|alumini|holz|wood|kupfer|copper",
    "steel": r"stahl|steel|acier|\b(s ?[234]\d\d|[ru]?st ?[345]\d|p ?[23]\d\dgh|1\.[04]\d{3}\b)",
    "plastic": r"\b(pe|pp|pvc|pvdf|hdpe|pehd)(\b|\d)|poly(eth|aeth|prop|vinyl)|thermoplast|kunststoff|plastic",
}
_TANK = r"(tanks?|behaelter|speicher|gefaess|zisterne|cistern|vessel|boiler|(druck|wind)kessel)\b"
_ACCESSORY = (
    r"(leitung|pumpe|ventil|deckel|fundament|sockel|wanne|anschluss|fuehler|anzeige|leiter|treppe|gelaender|stutzen"
    r"|daemmung|schacht|raum|pipe|pump|valve|cover|lid|foundation|pad|base|sensor|gauge|ladder|stair|railing|room)s?\b"
)
# After "tank" these name a part of it; before, as in "flat bottom tank", its design.
_PART = r"(mantel|schuss|dach|boden|blech|shell|course|roof|bottom|plate)\b"
_NO_LIQUID = (
    r"abfall|muell|papier|wertstoff|pflanz|seife|streugut|batteriespeicher|strom|daten|akkuspeicher|battery"
    r"|toilet|\bwc\b|urinal|waste ?(bin|paper)|vessel sink"
)
_PRESSURE_NAME = (
    r"ausdehnung|expansion|\bmag\b|druck(behaelter|gefaess|kessel|speicher|luft|tank|halt)|windkessel|pressure"
    r"|fluessiggas|\blpg\b|(?<![\d.,])([1-9]\d*([.,]\d+)?|0[.,][6-9]\d*) ?bar\b"
)
_HEATER_NAME = r"speicher|puffer|buffer|boiler|warmwasser|hot ?water|calorifier"
_COLD_STORE = r"regen|loesch|sprinkler|grauwasser|oel|guelle"
PRESSURE_TYPES = ("PRESSUREVESSEL", "EXPANSION")
_PRESSURE_SETS = {"Pset_TankTypePressureVessel", "Pset_TankTypeExpansion"}
# In m³ and m. A larger heat store is built like a storage tank, and a narrower steel cylinder comes from a factory.
_LARGEST_HEATER, _SMALLEST_TANK, _NARROWEST_STEEL = 50.0, 0.25, 1.5


def is_named_as_tank(model: Model, element: Element) -> bool:
    """Whether its name or its type's means a tank, and not a tank's lid, pump or room, nor a bin."""
    names = _names(model, element)
    if any(re.search(_NO_LIQUID, name) for name in names):
        return False
    for name in names:
        words = re.sub(r"[^a-z]+", " ", name)
        if found := re.search(_TANK, words):
            before, after = words[: found.start()].rpartition(" ")[0], words[found.end() :].strip()
            return not re.search(_ACCESSORY, before) and not re.match(rf"{_ACCESSORY}|{_PART}|[a-z]*leitung", after)
    return False


def made_of(model: Model, element: Element) -> tuple[str, str | None]:
    """The name and substance of the tank's material, or its parts'. Mixed substances tell nothing."""
    for holders in ([element], model.parts(element)):
        found = {}
        for name in (material.name for holder in holders for material in model.materials_of(holder)):
            words = plain(name).replace("_", " ")
            if substance := next((s for s, pattern in _SUBSTANCES.items() if re.search(pattern, words)), None):
                found[substance] = name
        if len(found) == 1:
            ((substance, name),) = found.items()
            return name, substance
    return "", None


def is_typed_as_pressure_vessel(model: Model, element: Element) -> bool:
    return model.predefined_type(element) in PRESSURE_TYPES or not _PRESSURE_SETS.isdisjoint(model.pset_names(element))


def as_service_vessel(model: Model, element: Element, body: Body | None, substance: str | None) -> Text | None:
    """Why this is a vessel of the building services rather than a storage tank, if it is."""
    names = " ".join(_names(model, element))
    if is_typed_as_pressure_vessel(model, element) or re.search(_PRESSURE_NAME, names):
        return Text("tanks.pressure_vessel")
    is_heater = re.search(_HEATER_NAME, names) and not re.search(_COLD_STORE, names)
    if is_heater and (body is None or body.volume <= _LARGEST_HEATER):
        return Text("tanks.water_heater")
    if body is None or body.form == "OTHER":
        return None
    narrow = body.form == "CYLINDER" and substance != "plastic" and body.length < _NARROWEST_STEEL
    return Text("tanks.small_vessel") if narrow or body.volume < _SMALLEST_TANK else None


def _names(model: Model, element: Element) -> list[str]:
    return [plain(name).replace("_", " ") for name in (element.name, model.type_name(element))]

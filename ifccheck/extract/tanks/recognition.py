"""What names, property sets and sizes say of a tank: whether it is one, what it is made of, and what it is for."""

import re

from ifccheck.core.messages import Text
from ifccheck.extract.tanks.body import Body
from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.names import plain

# The first that matches counts: "Stahlbeton" is no steel, and glass-reinforced plastic no thermoplastic.
_SUBSTANCES = {
    "other": r"beton|concrete|\b(gfk|grp|frp|alu|gf[- ](up|ve|ep)|(up|ve|ep)[- ]gf)\b|glasfaser|fib(er|re) ?glass"
    r"|alumini|holz|wood|kupfer|copper|gusseisen|grauguss|cast iron",
    "steel": r"stahl|steel|acier|\b(v[24]a\b|inox|niro|s ?[234]\d\d|[ru]?st ?[345]\d|p ?[23]\d\dgh|1\.[04]\d{3}\b)",
    "plastic": r"\b(pe|pp|pvc|pvdf|hdpe|pehd)(\b|\d)|poly(eth|aeth|prop|vinyl)|thermoplast|kunststoff|plastic",
}
# A paint's colour or purpose says nothing of what is under it.
_FINISH = r"(weiss|grau)aluminium|\w+-?farb(en|ig)|holzschutz|betongrau"
_TANK = r"(tanks?|fermenter|behaelter|speicher|gefaess|zisterne|cistern|vessel|boiler|(druck|wind)kessel)\b"
_ACCESSORY = (
    r"(leitung|pumpe|ventil|deckel|fundament|sockel|wanne|anschluss|fuehler|anzeige|leiter|treppe|gelaender|stutzen"
    r"|daemmung|schacht|raum|pipe|pump|valve|cover|lid|foundation|pad|base|sensor|gauge|ladder|stair|railing|room)s?\b"
)
# After "tank" these name a part of it; before, as in "flat bottom tank", its design.
_PART = r"(mantel|schuss|dach|boden|blech|shell|course|roof|bottom|plate)\b"
_NO_LIQUID = (
    r"abfall|muell|papier|wertstoff|pflanz(?!enoel)|seife|streugut|(batterie|strom|daten|akku)speicher|battery"
    r"|toilet|\bwc\b|urinal|waste ?(bin|paper)|vessel sink"
)
_PRESSURE_NAME = (
    r"ausdehnung|expansion|\bmag\b|(?<!nieder)druck(behaelter|gefaess|kessel|speicher|luft|tank|halt)|windkessel"
    r"|(?<!low.)(?<!non.)\bpressure (vessel|tank)|pressuri[sz]"
    r"|fluessiggas|\bgastank|propan\b|\blpg\b|(?<![\d.,])([1-9]\d*([.,]\d+)?|0[.,][6-9]\d*) ?bar\b"
)
_HEATER_NAME = r"speicher|puffer|buffer|boiler|warmwasser|hot ?water|calorifier"
_COLD_STORE = r"regen|loesch|sprinkler|grauwasser|oel|guelle|diesel|kraftstoff|saeure|lauge|chemi"
_BURIED = r"erdtank|unterirdisch|erdgedeckt|underground|buried"
# Their flash points lie far below 55 °C.
_FLAMMABLE = r"benzin|ottokraftstoff|\bpetrol\b|gasoline|ethanol|aceton|toluol|spiritus"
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


def made_of(model: Model, element: Element) -> dict[str, list[str]]:
    """The names of the tank's materials by their substance. Its parts' count unless it has one substance itself."""
    found: dict[str, list[str]] = {}
    for holders in ([element], model.parts(element)):
        for name in sorted({material.name for holder in holders for material in model.materials_of(holder)}):
            words = re.sub(_FINISH, "", plain(name).replace("_", " "))
            if substance := next((s for s, pattern in _SUBSTANCES.items() if re.search(pattern, words)), None):
                found.setdefault(substance, []).append(name)
        if len(found) == 1:
            break
    return found


def beyond_every_norm(model: Model, element: Element) -> Text | None:
    """Why no norm of ours covers this tank, whatever its size and material, by its type or its name."""
    names = " ".join(_names(model, element))
    is_typed = model.predefined_type(element) in PRESSURE_TYPES or _PRESSURE_SETS & model.pset_names(element)
    if is_typed or re.search(_PRESSURE_NAME, names):
        return Text("tanks.pressure_vessel")
    return Text("tanks.buried") if re.search(_BURIED, names) else None


def is_named_flammable(model: Model, element: Element) -> bool:
    return any(re.search(_FLAMMABLE, name) for name in _names(model, element))


def as_service_vessel(model: Model, element: Element, body: Body | None, substance: str | None) -> Text | None:
    """Why this is a vessel of the building services rather than a storage tank, if it is."""
    names = " ".join(_names(model, element))
    is_heater = re.search(_HEATER_NAME, names) and not re.search(_COLD_STORE, names)
    if is_heater and (body is None or body.volume <= _LARGEST_HEATER):
        return Text("tanks.water_heater")
    if body is None or body.form == "OTHER":
        return None
    narrow = body.form == "CYLINDER" and substance != "plastic" and body.length < _NARROWEST_STEEL
    return Text("tanks.small_vessel") if narrow or body.volume < _SMALLEST_TANK else None


def _names(model: Model, element: Element) -> list[str]:
    return [plain(name).replace("_", " ") for name in (element.name, model.type_name(element))]

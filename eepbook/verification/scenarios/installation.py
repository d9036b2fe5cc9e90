"""The system side of a scenario: fluid, site, duty, methods and pipes, as a case file's data."""

from functools import cache
from math import pi, sqrt
from typing import Any

from eepbook import catalogue, units
from eepbook.case.keys import rule_at
from eepbook.case.model import Case
from eepbook.case.rules import Choice
from eepbook.shape import Shape
from eepbook.sheets.fittings import OWN_KINDS
from eepbook.units import HOUR
from eepbook.verification.scenarios.dealer import Dealer, typed
from eepbook.verification.scenarios.grounds import Ground

Data = dict[str, Any]

_SET_FLOWS = {Ground.TINY: 0.1 / HOUR, Ground.HUGE: 10_000 / HOUR}
_REYNOLDS = {Ground.LAMINAR: (30, 1900), Ground.TRANSITION: (2050, 3950)}
_SIZES_AT_A_TIME = 3
_WITH_SIZES = (Ground.LOOKED_UP, Ground.HOT, Ground.DOWNHILL, Ground.NO_PUMP, Ground.ORDINARY)


@cache
def _sizes() -> list[catalogue.PipeSize]:
    return sorted(catalogue.pipe_sizes().values(), key=lambda size: size.inner_diameter)


class Installation:
    """`data` lacks only the pumps. `flow` is the design flow in m³/s."""

    def __init__(self, dealer: Dealer, ground: Ground, shape: Shape, number: int) -> None:
        self._dealer, self._ground, self._shape = dealer, ground, shape
        self._velocity = dealer.between(0.6, 2.5)
        self._sizes = self._catalogue_sizes(number)
        if self._sizes:
            self.flow = self._velocity * pi * self._sizes[0].inner_diameter ** 2 / 4
        else:
            self.flow = _SET_FLOWS.get(ground) or dealer.spread(0.1, 10_000) / HOUR
        self._bore = sqrt(4 * self.flow / (pi * self._velocity))
        self._method = {
            key: self._choice("method", key)
            for key in ("head_loss", "friction", "system_curve", "speed_correction")
        }
        self._materials = [self._own_material(at) for at in range(shape.own_materials)]
        self._fittings = self._kinds_of_fitting()
        self.data: Data = {
            "title": f"Scenario {number}",
            "display_units": self._choice("display_units"),
            "fluid": self._fluid(),
            "site": self._site(),
            "duty": self._duty(),
            "method": self._method,
            "limits": self._limits(),
            "materials": self._materials,
            "pipes": self._pipes(),
        }

    def _choice(self, *path: str) -> str:
        rule = rule_at(Case, path)
        assert isinstance(rule, Choice)
        return self._dealer.deal(path[-1], rule.keys)

    def _overrides(self, share: float = 0.2) -> bool:
        """Whether to type a value that could be looked up."""
        if self._ground.is_full:
            return self._ground is Ground.TYPED
        return self._dealer.chance(share)

    def _catalogue_sizes(self, number: int) -> list[catalogue.PipeSize]:
        """Neighbours in the catalogue, which then set the flow."""
        if self._ground not in _WITH_SIZES:
            return []
        turn = (number - 1) // len(Ground) * len(_WITH_SIZES) + _WITH_SIZES.index(self._ground)
        starts = range(0, len(_sizes()), _SIZES_AT_A_TIME)
        start = self._dealer.deal("sizes", starts, turn)
        return _sizes()[start : start + _SIZES_AT_A_TIME]

    def _fluid(self) -> Data:
        dealer, ground = self._dealer, self._ground
        celsius = dealer.between(80, 149) if ground is Ground.HOT else dealer.between(1.1, 45)
        fluid = {"temperature": dealer.quantity("temperature", units.TEMPERATURE, celsius)}
        if ground is Ground.HOT:
            return fluid
        if self._overrides():
            fluid["density"] = dealer.quantity("density", units.DENSITY, dealer.between(700, 1400))
        if ground in _REYNOLDS or self._overrides():
            viscosity = dealer.spread(3e-7, 3e-6)
            if ground in _REYNOLDS:
                reynolds = dealer.between(*_REYNOLDS[ground])
                viscosity = min(0.09, self._velocity * self._bore / reynolds)
            fluid["kinematic_viscosity"] = dealer.quantity("viscosity", units.VISCOSITY, viscosity)
        if self._overrides():
            pressure = dealer.spread(100, 30_000)
            fluid["vapour_pressure"] = dealer.quantity("vapour", units.PRESSURE, pressure)
        return fluid

    def _site(self) -> Data:
        dealer, ground = self._dealer, self._ground
        downhill = ground is Ground.DOWNHILL
        lift = -dealer.spread(0.5, 12) if downhill else dealer.spread(4, 150)
        source = dealer.between(0, 5e5) if ground is Ground.HOT else dealer.between(-1e4, 3e4)
        delivery = source + dealer.between(-2e4, 0 if downhill else 8e4)
        site = {
            "geometric_height": dealer.quantity("lift", units.LENGTH, lift),
            "pump_height": dealer.quantity("pump height", units.LENGTH, dealer.between(-6, 6)),
            "source_pressure": dealer.quantity("source", units.PRESSURE, source),
            "delivery_pressure": dealer.quantity("delivery", units.PRESSURE, delivery),
            "gravity": dealer.quantity("gravity", units.ACCELERATION, dealer.between(9.7, 10)),
        }
        if self._overrides(0.4):
            pressure = dealer.between(70_000, 105_000)
            site["atmospheric_pressure"] = dealer.quantity("air", units.PRESSURE, pressure)
        elif ground.is_full or dealer.chance(0.6):
            site["altitude"] = dealer.quantity("altitude", units.LENGTH, dealer.between(-300, 3000))
        return site

    def _duty(self) -> Data:
        dealer = self._dealer
        # A count of 1 hides a wrong operator, so the full scenarios have more.
        counts = (2, 3) if self._ground.is_full else (1, 1, 1, 2, 3)
        return {
            "flow": dealer.quantity("flow", units.FLOW, self.flow),
            "parallel": dealer.deal("parallel", counts),
            "series": dealer.deal("series", counts),
        }

    def _limits(self) -> Data:
        dealer = self._dealer
        return {
            "preferred_low": dealer.quantity("low", units.FRACTION, dealer.between(0.5, 0.85)),
            "preferred_high": dealer.quantity("high", units.FRACTION, dealer.between(1.1, 1.4)),
            "npsh_ratio": typed(dealer.between(1, 1.8)),
            "npsh_margin": dealer.quantity("margin", units.HEAD, dealer.between(0, 2.5)),
        }

    def _wall(self, deck: str) -> Data:
        dealer = self._dealer
        roughness = 0 if dealer.chance(0.1) else min(0.09, self._bore * dealer.spread(1e-5, 0.03))
        return {
            "roughness": dealer.quantity(f"{deck} roughness", units.LENGTH, roughness),
            "hazen_williams": typed(dealer.between(80, 155)),
            "flamant": typed(dealer.between(1e-4, 3e-4)),
        }

    def _own_material(self, at: int) -> Data:
        wall = self._wall(f"material {at}")
        kept = {key: wall[key] for key in wall if self._ground.is_full or self._dealer.chance(0.8)}
        return {"name": f"Lining {at + 1}-{self._dealer.random.randrange(10_000)}", **kept}

    def _kinds_of_fitting(self) -> list[Data]:
        dealer = self._dealer
        kinds: list[Data] = []
        for key, listed in catalogue.fittings().items():
            k = dealer.deal(key, listed.alternatives or (listed.k,))
            kinds.append({"name": key, "k": k} if self._overrides(0.7) else {"name": key})
        for at in range(self._shape.own_fittings):
            kind, k = dealer.deal(f"own fitting {at}", list(OWN_KINDS)), dealer.spread(0.1, 5)
            # Kv is the flow in m³/h that loses 1 bar, and Cv is near enough the same.
            value = k if kind == "k" else self.flow * HOUR / self._velocity * sqrt(200 / k)
            kinds.append(
                {"name": f"Part {at + 1}-{dealer.random.randrange(10_000)}", kind: typed(value)}
            )
        return kinds

    def _pipes(self) -> list[Data]:
        dealer = self._dealer
        pipes = []
        always = dealer.random.randrange(self._shape.sections)
        for at in range(self._shape.sections):
            side = dealer.deal(f"side {at}", ("suction", "discharge"))
            if self._ground.is_full or self._sizes or at == always or dealer.chance(0.8):
                pipes.append({"side": side, **self._pipe(at, side == "suction")})
            else:
                pipes.append({"side": side, "spare": True})
        return pipes

    def _pipe(self, at: int, suction: bool) -> Data:
        dealer, full = self._dealer, self._ground.is_full
        length = self._bore * (dealer.spread(5, 100) if suction else dealer.spread(50, 3000))
        length = 0 if not full and dealer.chance(0.03) else length
        pipe: Data = {"length": dealer.quantity(f"length {at}", units.LENGTH, length)}
        if self._sizes:
            size = self._sizes[at % len(self._sizes)]
            pipe["size"], bore = size.key, size.inner_diameter
        else:
            bore = self._bore * dealer.between(0.9, 1.3)
            pipe["diameter"] = dealer.quantity(f"diameter {at}", units.LENGTH, bore)
        pipe |= self._lining(at, bore)
        if self._overrides(0.1) and (not full or at % 2):
            pipe["friction_factor"] = typed(dealer.between(0.012, 0.05))
        share = 1 if full else 0.04 if suction else 0.15
        pipe["fittings"] = [
            {
                **kind,
                "count": dealer.deal(f"count {at} {row}", (1, 2))
                if full
                else dealer.random.randint(0, 3),
            }
            for row, kind in enumerate(self._fittings)
            if dealer.chance(share)
        ]
        if full or dealer.chance(0.5):
            pipe["extra_k"] = typed(dealer.between(0, 4))
        return pipe

    def _lining(self, at: int, bore: float) -> Data:
        """Materials and overrides, with the coefficient that the loss equation needs."""
        dealer = self._dealer
        walls: dict[str, Data] = {
            key: vars(listed)
            for key, listed in catalogue.materials().items()
            if (listed.roughness or 0) < bore / 4
        }
        walls |= {own["name"]: own for own in self._materials}
        pipe: Data = {}
        for key in ("material", "material_hazen_williams", "material_flamant"):
            if self._ground.is_full or dealer.chance(0.85 if key == "material" else 0.3):
                pipe[key] = dealer.deal(f"{key} {at}", list(walls))
        needed = self._method["head_loss"].replace("darcy-weisbach", "roughness").replace("-", "_")
        for key, value in self._wall(f"pipe {at}").items():
            listed = walls.get(pipe.get(f"material_{key}") or pipe.get("material", ""), {})
            if self._overrides() or (key == needed and listed.get(key) is None):
                pipe[key] = value
        return pipe

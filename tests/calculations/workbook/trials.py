"""For each regime, a scenario and the changes to make to its inputs, as ledger text."""

from dataclasses import dataclass, field

from tests.calculations.regimes.cap_and_floor.build import scenario
from tests.calculations.regimes.offshore.test_tariffs import PLAIN
from tests.calculations.regimes.price_control import build as nie


@dataclass(frozen=True)
class Trial:
    content: dict
    changes: dict = field(default_factory=dict)
    # Figures after the changes, worked by hand, which show that the threshold was really crossed.
    expected: dict = field(default_factory=dict)
    # Also move every sum of money, by a seeded amount.
    shakes: bool = False


# With RPI at 1, year 2's cap is 89,850,000 × AIC and its floor 50,900,000. The first period lies between them.
PERIOD = scenario({n: {"CAR": 75_000_000, "outage_mwh": 858_000, "ONCOC": 1_000} for n in range(1, 7)}, payment_lag=1)
# 20% of 8,766 × 1,400 MWh.
MOST_OUTAGE = 2_454_480

CHARGE = {
    "regime": "cancellation-charge",
    "category": "a",
    "basis": "fixed",
    "capacity_mw": 400,
    "agreement_date": "2024-06-01",
    "charging_date": "2029-10-31",
    "vat_rate": "0.2",
    "works": [{"cost": 2_400_000, "reuse_factor": "0.5", "strategic_factor": 1}],
    "zonal_unit_amounts": {"2026/27": 4000, "2027/28": 5000, "2028/29": 6000, "2029/30": 7000, "2030/31": 8000},
    "secured_shares": {"before_consents": "0.42", "after_consents": "0.1"},
    "reduction": {"notice_date": "2027-05-17", "effective_date": "2027-06-01", "mw": 100},
}
DELAYED = {**CHARGE, "delays": [{"on": "2028-05-01", "by": "user", "charging_date": "2032-10-31"}]}
ACCOUNT = {
    "regime": "cancellation-reconciliation",
    "payments": [{"on": "2027-01-01", "amount": 100_000}, {"on": "2027-04-11", "amount": 50_000}],
    "final_charge": 200_000,
    "settled_on": "2027-07-20",
    # A rate for every month of 16 years makes a formula too long for one cell.
    "base_rates": {f"{2012 + n // 12}-{n % 12 + 1:02}-01": "0.0365" for n in range(190)},
}
ZONES = {
    "regime": "user-commitment",
    "inputs": {
        **{
            "load_capex[2027]": 1000,
            "non_load_capex[2027]": 0,
            "global_reuse[2027]": "0.4",
            "liability_base[2027]": 10,
        },
        **{f"{name}[2027b1]": 1 for name in ("depth", "capability_increase", "available_capability")},
        **{"required_capability[2027b1]": 2, "maps_to[2027b1z1]": 1},
    },
}
# 100 MW for five Settlement Periods, which is 50 MWh in each.
CLAIM = {
    "regime": "interruption-payment",
    "kind": "other",
    "interconnector": False,
    "tec_mw": 100,
    "start": "2025-01-15T10:00:00+00:00",
    "end": "2025-01-15T12:30:00+00:00",
    "prices": [{"date": "2025-01-15", "period": n, "system_buy_price": 10, "market_price": n} for n in range(20, 26)],
}
OUTAGE = {
    **{key: CLAIM[key] for key in ("regime", "interconnector", "tec_mw", "start", "end")},
    "kind": "planned-outage",
    "tnuos": {"2023/24": {"generator_income": 365_000, "system_tec_mw": 100}, "2024/25": {"tariff_per_kw": "1"}},
}
NETWORK = {**PLAIN, "later_years": [{"rpi": "1.1"}, {"rpi": "1.1", "revenue_indexation": "1.02"}]}
PRICE_CONTROL = nie.scenario(
    {year: {"TR": "0.2", "I": "0.01", "ARP5": 4 * 10**7, **nie.capex("T5Y", QCE=10**6)} for year in range(2013, 2019)}
)


def on(day):
    return {"notice_date": day, "effective_date": day}


TRIALS = {
    "unchanged": Trial(PERIOD, expected={"CFA[ap1]": 0}),
    "above the cap": Trial(PERIOD, {"CAR[3]": "900000000", "outage_mwh[2]": "0"}, {"CL[2]": 91_647_000, "RSF[ap1]": 0}),
    "below the floor": Trial(PERIOD, {f"CAR[{n}]": "0" for n in range(1, 7)}, {"WPA_shortfall[6]": 50_900_000}),
    "just available enough": Trial(
        PERIOD, {"outage_mwh[2]": str(MOST_OUTAGE), "outage_mwh[1]": "3057600"}, {"FL[2]": 50_900_000, "AIF[1]": 1}
    ),
    "just short": Trial(PERIOD, {"outage_mwh[2]": f"{MOST_OUTAGE}.001"}, {"FL[2]": 0}),
    "a late floor and a determination": Trial(
        PERIOD,
        {"floor_start_date": "2023-04-01", "determined_NCOC[2]": "77", "literal_discount_rate": "1"},
        {"FL[2]": 0, "NCOC[2]": 77},
        shakes=True,
    ),
    "a later year": Trial(CHARGE, on("2028-04-01"), {"cancellation_charge": 100 * (3000 + 6000) * 0.75}),
    "before the trigger": Trial(CHARGE, on("2025-03-31"), {"cancellation_charge": 100_000}),
    "after charging": Trial(CHARGE, on("2030-04-01"), {"cancellation_charge": 800_000}),
    "after a delay": Trial(DELAYED, on("2029-04-01"), {"cancellation_charge": 100 * (3000 + 7000) * 0.75}),
    # 50,000 for 100 days and 20,000 for 200, at 0.01% a day.
    "a refund": Trial(ACCOUNT, {"final_charge": "80000"}, {"interest": -900}),
    # The fifth period's price is replaced by the fourth's.
    "a zero price": Trial(CLAIM, {"stated_market_price[2025-01-15-p25]": "0"}, {"payment": 50 * (30 + 24 + 24)}),
    "a higher tariff": Trial(OUTAGE, {"tariff_per_kw[2024]": "7.3"}, {"payment": 100 * 20}),
    "fully indexed": Trial(NETWORK, {"indexed_share[2026/27]": "1"}, {"OFTORevInd[2027/28]": 1.1}, shakes=True),
    # 5,730,000 × 250 ÷ 200 is allowed, and half of the difference is shared.
    "more opex": Trial(PRICE_CONTROL, {"QOE[2013]": "7162502"}, shakes=True),
    "overspent": Trial(PRICE_CONTROL, {"QOE[2013]": "7162502"}, {"OI[2013]": -1}),
    "a zone": Trial(ZONES, {"available_capability[2027b1]": "3"}, {"zonal_amount[2027z1]": 20}),
}

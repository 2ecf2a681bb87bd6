"""A price control to work on, with figures that are easy to check by hand.

The index is 200 until March 2012 and 250 from then on, so a 2010 price is a quarter more in every year of RP5.
VWACC is set to 56.25%, whose root is exact: AVWACC is 0.5625 ÷ 1.25 = 45%. Gearing and the cost of debt are as the
Annex has them. A standard return spends each allowance exactly, so neither incentive pays, and has TR and I of nil:

    Reporting Year 2013     ORAB         additions    FDEP        DEPADD    CRAB
    TN                      239,000,000  7,062,500    11,700,000  105,937.5 234,256,562.5
    RN                       14,887,500          0       462,500        0    14,425,000
    NSI                       1,325,000          0        75,000        0     1,250,000
    T5Y                               0    375,000             0   37,500       337,500

    DEP 12,380,937.5 + RET 113,733,351.5625 + O 7,162,500 + P 975,000 + K 13,087,000 = RP5R 147,338,789.0625

Its actual revenue is £140m in every year. The licensee's signatory is `network-owner`.
"""

from datetime import date

from calculations.licences import set_up_licence
from calculations.releases import import_rpi
from common.dates import add_months
from tests.world import World

RETURN = "price-control-return"
# Tables 6 and 9, × 1.25.
ALLOWED = {
    2013: {"QCE_TN": 7_062_500, "QCE_T5Y": 375_000, "QOE": 7_162_500},
    2014: {"QCE_TN": 11_850_000, "QCE_T5Y": 900_000, "QOE": 7_300_000},
    2015: {"QCE_TN": 28_962_500, "QCE_T5Y": 875_000, "QOE": 7_062_500},
    2016: {"QCE_TN": 28_700_000, "QCE_T5Y": 875_000, "QOE": 7_050_000},
    2017: {"QCE_TN": 28_525_000, "QCE_T5Y": 862_500, "QOE": 7_037_500},
    2018: {"QCE_TN": 28_275_000, "QCE_T5Y": 850_000, "QOE": 7_000_000},
}
PARTICULARS = {
    "reconciliation": "It agrees with the accounts.",
    "historic_deficit": 0,
    "incremental_deficit": 0,
    "rp6_forecast": "As last year.",
    "esqcr": "Every line was patrolled.",
    "confidence": "Within 1% throughout.",
    "director": "Finance Director",
    "certified": True,
    "exclusions_made": True,
}


def return_answers(year, **changes):
    rate = {} if year == 2013 or "base_rates" in changes else {"stated_I": 0}
    return {**ALLOWED[year], "OLF": 0, "TR": 0, "CA": 0, "ARP5": 140_000_000, **rate, **PARTICULARS, **changes}


def import_index(until="2017-10"):
    """From October 2007, the earliest month that a disposal can need."""
    month, last = date(2007, 10, 1), date.fromisoformat(f"{until}-01")
    lines = ["CDID,CHAW", f"Release date,{add_months(last, 1).replace(day=20)}"]
    while month <= last:
        lines.append(f"{month:%Y %b},{200 if month < date(2012, 4, 1) else 250}")
        month = add_months(month, 1)
    import_rpi(content="\n".join([*lines, ""]).encode(), user=None, today=add_months(last, 2))


class Network(World):
    def price_return(self, year, **changes):
        return self.file(RETURN, year, **return_answers(year, **changes))

    def returns(self, until):
        return [self.price_return(year) for year in range(2013, until + 1)]


def set_up_network(people, wall_clock, today="2018-06-01", index_until="2017-10", **values):
    """The licence NIE, registered on 1 April 2012, with no return yet."""
    owner, registered = people["network-owner"], date(2012, 4, 1)
    if index_until:
        import_index(index_until)
    answers = {"code": "NIE", "licensee": str(owner.organisation_id), "VWACC": "56.25", **values}
    licence = set_up_licence(user=people["admin"], preset_key="nie-rp5", answers=answers, today=registered)
    return Network(licence, owner, people["officer"], people["approver"], registered, people, wall_clock).on(today)

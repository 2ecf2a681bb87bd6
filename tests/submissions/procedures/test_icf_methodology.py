from fractions import Fraction

from common.errors import Invalid
from tests.submissions.procedures.walking import correct, direct_by_pages, file_by_pages
from tests.world import refused

ICF, ESTABLISH = "icf-methodology", "Establish the ICF Methodology"
METHOD = {"timescales": "Paid in the following charging year.", "method": "Compounded yearly."}
APPROVE = {"outcome": "accepted", "reasons": "It follows the CUSC."}
REFUSE = {"outcome": "refused", "reasons": "It does not follow the CUSC."}
# −10,000,000 × 1.0443, and × 1.0443 again
ONE_YEAR, TWO_YEARS = -10_443_000, Fraction("-10905624.9")


def approved(world, lag):
    case = world.file(ICF, **METHOD, lag=lag)
    world.direct(case, **APPROVE)
    return case


def test_approval_uplifts_the_payment(world, case):
    world.accept(case)
    methodology = file_by_pages(world, ICF, **METHOD, lag=1)
    assert world.figure("ICF_payable[6]") == -10_000_000
    direct_by_pages(world, methodology, **APPROVE)
    assert world.figure("ICF_payable[6]") == ONE_YEAR


def test_part_of_a_year_is_compounded(world, case):
    world.accept(case)
    approved(world, "0.5")
    # 1.0219100² = 1.04430005, so the square root of 1.0443 is 1.02190998.
    assert round(world.figure("ICF_payable[6]")) == -10_219_100


def test_a_later_methodology_replaces_an_earlier_one_while_it_stands(world, case):
    world.accept(case)
    first = approved(world, 1)
    second = approved(world.on("2027-06-01"), 2)
    assert world.figure("ICF_payable[6]") == TWO_YEARS
    with refused(f"{second} has since been approved"):
        correct(world.on("2027-06-02"), first, **APPROVE | {"reasons": "It follows section 9."})
    correct(world, second, **APPROVE | {"reasons": "It follows section 9."})
    assert world.figure("ICF_payable[6]") == TWO_YEARS
    correct(world, second, **REFUSE)
    assert world.figure("ICF_payable[6]") == ONE_YEAR


def test_the_lag_is_from_nil_to_ten_years_and_cannot_be_varied(world):
    for lag in ("-0.0001", "10.0001"):
        with refused("payment lag must be", error=Invalid):
            world.file(ICF, **METHOD, lag=lag)
    case = world.file(ICF, **METHOD, lag=10)
    with refused(error=Invalid):
        world.step(case, "draft-direction", **APPROVE | {"outcome": "varied"})


def test_one_is_owed_until_it_is_open_or_approved(world):
    assert ESTABLISH in world.duties("filer")
    case = world.file(ICF, **METHOD, lag=1)
    assert ESTABLISH not in world.duties("filer")
    with refused(f"{case} is still open", "SC10.13"):
        world.file(ICF, **METHOD, lag=2)
    world.direct(case, **REFUSE)
    assert ESTABLISH in world.duties("filer")
    approved(world, 0)
    assert ESTABLISH not in world.duties("filer")

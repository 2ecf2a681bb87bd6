"""How a cap and floor licence is set up and shown."""

from calculations.licence_forms import ValuesForm, field_for
from calculations.profiles.cap_and_floor_overview import overview
from calculations.profiles.profile import Link, Profile
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from common.forms import Section


class LicenceValuesForm(ValuesForm):
    floor_start_date = field_for(i.floor_start_date, "Until it is given there is no floor.", required=False)
    full_commissioning_date = field_for(i.full_commissioning_date, required=False)
    cap_start_date = field_for(i.cap_start_date, "Only if specified in writing.", required=False)
    PCAC = field_for(i.PCAC, "In base-year prices. Enter 0 if it was determined as nil.", required=False)
    PCAF = field_for(i.PCAF, "In base-year prices.", required=False)
    BNCOA = field_for(i.BNCOA, "In base-year prices.", required=False, minimum=0)

    return_due_months = field_for(
        i.return_due_months, help_text="From the end of each Relevant Year.", places=0, minimum=1, maximum=24
    )
    payment_lag = field_for(i.payment_lag, "From the approved ICF Methodology.", required=False, maximum=10)
    literal_discount_rate = field_for(
        i.literal_discount_rate,
        "This gives discount rates well over 100% (reading C2).",
        label="Read the discount rate formula literally",
        required=False,
    )

    regime_start_date = field_for(i.regime_start_date)
    PCL = field_for(i.PCL, "A year, in base-year prices.")
    PFL = field_for(i.PFL, "A year, in base-year prices.")
    base_index = field_for(i.base_index)
    ODR = field_for(i.ODR)
    RC = field_for(i.RC)
    target_share = field_for(i.target_share)
    minimum_share = field_for(i.minimum_share)
    incentive_band = field_for(i.incentive_band)
    event_share = field_for(i.event_share)

    sections = {
        "floor_start_date": Section(
            "Values already determined",
            "Leave blank what the Authority has not determined. Figures that need it are marked provisional.",
        ),
        "return_due_months": Section("Settings"),
        "regime_start_date": Section(
            "Constants stated in the licence", "Change these only if the licence says otherwise.", folded=True
        ),
    }


PROFILE = Profile(
    regime=CAP_AND_FLOOR,
    values_form=LicenceValuesForm,
    fixed_once_used=("regime_start_date",),
    template="calculations/licence.html",
    overview=lambda position, figures, today: overview(i.calendar_of(position.evaluation), figures, today),
    links=(Link("Outage log", "log", "outage-notice"),),
)

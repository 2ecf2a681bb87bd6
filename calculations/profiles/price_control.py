"""How a transmission price control is set up and shown."""

from calculations.licence_forms import ValuesForm, field_for
from calculations.profiles.price_control_overview import overview
from calculations.profiles.price_control_reports import with_reports
from calculations.profiles.profile import Profile
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.regime import PRICE_CONTROL
from common.business_days import NORTHERN_IRELAND
from common.forms import Section

_CITED = "Paragraph"


class ConstantsForm(ValuesForm):
    VWACC = field_for(i.VWACC, _CITED)
    G = field_for(i.G, _CITED)
    NCOD = field_for(i.NCOD, _CITED)
    KRP4 = field_for(i.KRP4, _CITED)
    capex_share = field_for(i.capex_share, _CITED)
    opex_share = field_for(i.opex_share, _CITED)
    OE_2010_TN, OE_2010_RN, OE_2010_NSI, OE_2010_T5Y = (field_for(each, _CITED) for each in i.OE_2010.values())
    DEPR_TN, DEPR_RN, DEPR_NSI, DEPR_T5Y = (field_for(each, _CITED) for each in i.DEPR.values())

    sections = {
        "VWACC": Section(
            "Constants stated in the Annex",
            "Change these only if the licence says otherwise. The yearly allowances come from the preset.",
            folded=True,
        )
    }


PROFILE = Profile(
    regime=PRICE_CONTROL,
    text="Annex 2 of the {name} licence",
    region=NORTHERN_IRELAND,
    values_form=ConstantsForm,
    overview=lambda position, figures, today: with_reports(overview(figures), position, figures, today),
    links=(),
)

from tests.sites import CLAIM, TNUOS, add_site, claim, load_prices


def interruption_claim(fixture):
    site = add_site(fixture("people"), fixture("time_machine"))
    load_prices(10)
    return site, claim(site, tnuos=TNUOS)


RECIPES = {CLAIM: interruption_claim}

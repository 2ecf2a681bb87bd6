from typing import Any

from django.conf import settings
from django.http import HttpRequest

from common.today import current_date
from parties.models import User


def demo_banner(request: HttpRequest) -> dict[str, Any]:
    if not settings.DEMO:
        return {}
    accounts = User.objects.filter(is_demo=True, is_active=True).select_related("organisation").order_by("pk")
    return {"demo": {"today": current_date(), "accounts": accounts}}

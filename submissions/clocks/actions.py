"""The names of the events that clocks, and a case's standing, depend on."""

SUBMIT = "submit"
WITHDRAW = "withdraw"
CLOSE = "close"
SUPERSEDE = "supersede"
REINSTATE = "reinstate"
FINISH_ENTERING = "finish-entering"

REQUEST = "request-information"
PROVIDE = "provide-information"
DROP_ITEMS = "withdraw-items"
CONFIRM = "confirm-complete"
INSUFFICIENT = "notify-insufficient"

CONSENT = "consent"
WITHDRAW_CONSENT = "withdraw-consent"

NOTE = "note"
ASSIGN = "assign"

RECORD_CONSULTATION = "record-consultation"
OPEN_CONSULTATION = "open-consultation"
WITHDRAW_CONSULTATION = "withdraw-consultation"

DRAFT_DIRECTION = "draft-direction"
SEND_FOR_APPROVAL = "send-for-approval"
SEND_BACK = "send-back"
DISCARD_DIRECTION = "discard-direction"
DIRECT = "approve-direction"
DEEM = "deem"
# A second person confirms the record of another body's decision, and the case goes on.
COUNTERSIGN = "countersign"

ENDINGS = frozenset({DIRECT, WITHDRAW, CLOSE, SUPERSEDE})

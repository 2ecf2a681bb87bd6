"""Who may read each route, and who may write to it. A new route fails the tests until it is here.

The rival is another filer under the same decider. The stranger holds every role of the other family's decider.
"""


def only(*roles):
    return frozenset(roles)


def _by_route(*groups):
    return {name: roles for roles, names in groups for name in names.split()}


NOBODY = only()
FILING, DECIDING = only("preparer", "signatory"), only("officer", "approver")
FILER, DECIDER = FILING | {"filer-auditor", "filer-admin"}, DECIDING | {"auditor", "admin"}
PARTIES = FILER | DECIDER
FAMILY = PARTIES | {"rival"}
SIGNED_IN = FAMILY | {"stranger"}
ANYONE = SIGNED_IN | {"visitor"}
KEEPERS, DECIDERS_ADMINS = only("officer", "admin"), only("admin", "stranger")
# Of the scene's what-if and token.
AUTHOR = only("signatory")

# Nobody reads what takes only a POST, or needs the demo, an identity provider or a sign-in that is under way.
READERS = _by_route(
    (
        ANYONE,
        """
        sign-in forgotten-password reset-password accept-invitation readings register register-feed schedule
        confirm-response publication published-letter published-file respond modifications modification calendar-feed
        api:register api:publication api:modifications api:modification api:schema api:docs
        """,
    ),
    (
        NOBODY,
        """
        sign-in-code sign-in-openid openid_connect_callback sign-out revoke-token cancel-invitation remove-holiday
        demo demo-sign-in demo-date demo-inbox demo-email revoke-calendar-feed
        """,
    ),
    (
        SIGNED_IN,
        """
        unsent-form account change-password set-up-second-factor renew-recovery-codes remove-second-factor people
        licences releases release release-file choose-licence cases propose-modification home reports report
        report-export report-cases report-cases-export search calendar calendar-subscription api:me api:people
        api:organisations api:licences api:releases api:drafts api:cases api:deadlines api:reports api:report
        api:report-export api:report-cases api:report-cases-export api:search api:calendar api:calendar-subscription
        """,
    ),
    (only("filer-admin"), "person reset-second-factor invite api:invitations"),
    (only("admin"), "set-up-licence correct-values add-holiday"),
    (
        PARTIES,
        """
        licence licence-values period ledger revision working history download-result what-ifs procedures start log
        log-template log-upload case receipt case-working document letter agreement quote quote-working bundle
        api:licence api:figures api:ledger api:revisions api:revision api:working api:history api:comparison
        api:download-result api:what-ifs api:procedures api:openings api:log api:log-template api:case api:document
        api:directions api:letters api:letter api:agreement api:quote api:bundle mark api:mark
        """,
    ),
    (
        FAMILY,
        """
        prices prices-of-day price-file price-download agreements securities published-values api:prices-of-day
        api:prices api:price-differences api:agreements api:securities api:published-values
        """,
    ),
    (
        AUTHOR,
        """
        what-if what-if-inputs what-if-assumptions what-if-working download-what-if api:what-if api:download-what-if
        """,
    ),
    (FILER, "draft draft-template check-draft discard-draft draft-working api:draft api:draft-template"),
    (FILING, "draft-upload"),
    (DECIDING, "step api:step api:step-template"),
    (
        DECIDER,
        """
        preview preview-working register-upload runs run cusc-authority api:preview api:register-upload api:runs
        api:run api:run-items api:cusc-authority
        """,
    ),
    (
        KEEPERS,
        """
        create-agreement correct-agreement upload-register company-settings upload-bank-rate api:agreement-template
        """,
    ),
    (only("stranger"), "confidential-responses api:confidential-responses"),
    (
        DECIDERS_ADMINS,
        """
        reference-data admin:index admin:jsi18n admin:calculations_indexrelease_changelist
        admin:calculations_indexrelease_change admin:calculations_entry_changelist admin:calculations_entry_change
        admin:calculations_bankratefile_changelist admin:calculations_bankratefile_change
        admin:calculations_pricefile_changelist admin:calculations_pricefile_change admin:common_holiday_changelist
        admin:common_holiday_change api:reference-data service api:service
        """,
    ),
)

WRITERS = _by_route(
    (
        ANYONE,
        """
        sign-in sign-out forgotten-password reset-password accept-invitation confirm-response respond api:respond
        api:modification-responses
        """,
    ),
    (
        SIGNED_IN,
        """
        unsent-form account change-password set-up-second-factor renew-recovery-codes remove-second-factor
        calendar-subscription revoke-calendar-feed api:calendar-subscription
        """,
    ),
    (
        AUTHOR,
        """
        revoke-token what-if what-if-inputs what-if-assumptions api:what-if api:what-if-inputs api:what-if-assumptions
        api:refresh-what-if
        """,
    ),
    (
        only("filer-admin"),
        """
        person reset-second-factor invite cancel-invitation api:person api:second-factor api:invitations
        api:invitation
        """,
    ),
    (
        only("admin"),
        """
        set-up-licence correct-values add-holiday remove-holiday cusc-authority api:set-up-licence api:corrections
        api:holidays api:holiday api:cusc-authority
        """,
    ),
    (
        KEEPERS,
        """
        releases prices create-agreement correct-agreement upload-register register-upload company-settings
        upload-bank-rate api:releases api:prices api:agreements api:agreement-upload api:agreement
        api:register-uploads api:import-register api:published-values api:bank-rate
        """,
    ),
    (PARTIES, "what-ifs api:what-ifs"),
    (
        FILING,
        """
        start draft draft-upload discard-draft api:draft api:draft-upload api:draft-files api:draft-file
        api:send-to-signatory
        """,
    ),
    # An officer can record what came on paper.
    (FILING | {"officer"}, "api:new-draft"),
    (only("signatory", "officer"), "log-upload api:log-upload api:log-entries"),
    (only("signatory"), "check-draft api:submit"),
    (DECIDING, "step api:step api:step-upload"),
    (only("officer"), "runs run api:runs api:resume-run"),
    (only("preparer", "signatory", "officer", "rival"), "propose-modification api:propose-modification"),
    (DECIDERS_ADMINS, "reference-data api:reference-data-retries api:reference-data-skips service api:service-retries"),
    (FILING | DECIDING, "api:case-files"),
)

DOWNLOADS = set(
    """
    release-file price-download download-result log-template draft-template document letter published-letter
    published-file report-export report-cases-export bundle api:download-result api:log-template api:draft-template
    api:step-template api:document api:letter api:agreement-template api:report-export api:report-cases-export
    api:bundle download-what-if api:download-what-if
    """.split()  # noqa: SIM905
)

# These look at the shape of the body before the role, so an empty one would not reach the check.
BODIES = {
    "api:agreement": {"answers": {}},
    "api:draft": {"version": 1, "answers": {}},
    "api:log-entries": {"entries": [{}]},
    "api:new-draft": {"procedure": "outage-notice"},
    "api:reference-data-retries": {"key": "rpi"},
    "api:reference-data-skips": {"key": "rpi"},
    "api:runs": {"period": "never"},
    "api:send-to-signatory": {"version": 1},
    "api:submit": {"version": 1},
}

"""Keeping uploaded evidence. A file is stored at once, so that no error elsewhere on a form can lose it."""

import hashlib
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import QuerySet

from common import limits
from common.errors import Invalid
from common.forms import storable_text
from parties.access import lock_licence, require_role
from parties.models import User
from parties.roles import DECIDING_ROLES, FILING_ROLES
from submissions.access import case_for
from submissions.models import Case, Document

LARGEST_MB = limits.EVIDENCE_BYTES // limits.MB
FILES = "files"


def store(upload: UploadedFile | None, user: User, **place: Any) -> Document:
    if upload is None:
        raise Invalid("Choose a file.", field=FILES)
    name = storable_text(upload.name or "file")
    if not upload.size:
        raise Invalid(f"{name} is empty.", field=FILES)
    if upload.size > LARGEST_MB * limits.MB:
        raise Invalid(f"{name} is larger than {LARGEST_MB} MB. Split it, or compress it.", field=FILES)
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    identity = {"name": name, "sha256": digest.hexdigest(), "uploaded_by": user, "event": None, **place}
    # A form that is sent twice does not attach its files twice.
    if same := Document.objects.filter(**identity).first():
        return same
    return Document.objects.create(file=upload, size=upload.size, **identity)


def discard(documents: Iterable[Document]) -> None:
    for document in documents:
        transaction.on_commit(partial(document.file.storage.delete, document.file.name))
        document.delete()


def upload_to_case(*, user: User, reference: str, upload: UploadedFile | None) -> Document:
    """Only its uploader can see it until a step takes it."""
    case = case_for(user, reference)
    require_role(user, *(DECIDING_ROLES if user.is_decider else FILING_ROLES), to="add a file")
    return store(upload, user, case=case)


def waiting_on(case: Case, user: User) -> QuerySet[Document]:
    return case.documents.filter(event=None, uploaded_by=user)


@transaction.atomic
def remove_from_case(*, user: User, reference: str, document_ids: Iterable[int]) -> None:
    case = case_for(user, reference)
    lock_licence(case.licence_id)
    discard(waiting_on(case, user).filter(pk__in=document_ids))

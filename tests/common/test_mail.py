import socket
from datetime import UTC, date, datetime, timedelta

from common.mail import queue_email
from common.models import Email
from common.tasks import send_emails
from tests.system.servers import MailServer, free_port


def write(subject):
    context = {"licence": "<b>L</b>", "reason": "{{ 1|add:1 }} & £5"}
    queue_email(
        key="k",
        recipients=["a@example.org"],
        subject=subject,
        template="correction.txt",
        context=context,
        today=date.min,
    )


def test_an_email_waits_for_the_mail_server_and_its_text_stays_text(db, settings, time_machine):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    write("One\r\nBcc: b@example.org")
    write("The same key")
    # Bound but not listening, so the connection is refused.
    with socket.socket() as down:
        down.bind((settings.EMAIL_HOST, settings.EMAIL_PORT))
        send_emails()
    assert "Refused" in Email.objects.get(done_at=None).last_error

    time_machine.move_to(datetime.now(UTC) + timedelta(minutes=1), tick=True)
    with MailServer(settings.EMAIL_PORT) as server:
        send_emails()
        send_emails()
    [message] = server.messages
    assert (message["Subject"], message["Bcc"]) == ("One Bcc: b@example.org", None)
    assert "<b>L</b>" in message.get_content()
    assert "{{ 1|add:1 }} & £5" in message.get_content()

"""An SMTP server that puts each message on disk before it accepts it: `mail_server.py PORT FOLDER`."""

import asyncio
import os
import sys
import time
from pathlib import Path

from aiosmtpd.smtp import SMTP, Envelope, Session

# A distant server's reply takes about this long. On loopback, a kill could hardly ever fall in between.
REPLY_SECONDS = 0.05


class Journal:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:
        unfinished = self.folder / "arriving"
        with unfinished.open("wb") as file:
            file.write(envelope.original_content or b"")
            file.flush()
            os.fsync(file.fileno())
        unfinished.rename(self.folder / f"{time.time_ns()}.eml")
        await asyncio.sleep(REPLY_SECONDS)
        return "250 OK"


async def serve(port: int, journal: Journal) -> None:
    server = await asyncio.get_running_loop().create_server(
        lambda: SMTP(journal, hostname="localhost"), "127.0.0.1", port
    )
    await server.serve_forever()


if __name__ == "__main__":
    asyncio.run(serve(int(sys.argv[1]), Journal(Path(sys.argv[2]))))

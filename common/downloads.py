from django.db.models.fields.files import FieldFile
from django.http import FileResponse

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def attachment(file: FieldFile, name: str, content_type: str = "application/octet-stream") -> FileResponse:
    """By default it is sent so that no browser shows or runs it, whatever it holds."""
    return FileResponse(file.open("rb"), as_attachment=True, filename=name, content_type=content_type)

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("submissions", "0003_reports")]

    operations = [
        migrations.AddIndex(
            model_name="case",
            index=models.Index(
                condition=models.Q(("awaits_approval", True)), fields=["due_date"], name="cases_awaiting_approval"
            ),
        ),
    ]

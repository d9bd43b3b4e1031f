import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("number", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField()),
                ("options", models.JSONField()),
                ("study_revision", models.BigIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("succeeded", "Succeeded"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("cancel_requested", models.BooleanField(default=False)),
                ("attempt", models.PositiveIntegerField(default=0)),
                ("heartbeat_at", models.DateTimeField()),
                ("progress", models.FloatField(default=0)),
                ("activity", models.TextField(default="")),
                ("finished_at", models.DateTimeField(null=True)),
                ("engine_version", models.CharField(default="", max_length=40)),
                ("summary", models.JSONField(null=True)),
                ("failure", models.TextField(default="")),
                ("problems", models.JSONField(default=list)),
                ("traceback", models.TextField(default="")),
                ("magnitudes", models.JSONField(default=dict)),
                ("study", models.TextField()),
                ("result", models.TextField(default="")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="projects.project"
                    ),
                ),
                (
                    "study_of",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="follow_ups", to="runs.run"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("study_of", None)),
                        fields=("project", "number"),
                        name="one_run_for_each_number",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="RunPart",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("count", models.PositiveIntegerField()),
                ("engine_version", models.CharField(max_length=40)),
                ("taken", models.BooleanField(default=False)),
                ("sums", models.TextField(default="")),
                (
                    "run",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="runs.run"),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("run", "number"), name="each_part_once")],
            },
        ),
    ]

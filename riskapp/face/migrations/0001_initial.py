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
            name="KeptModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("content", models.JSONField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Assessment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("number", models.PositiveIntegerField()),
                ("at", models.DateTimeField()),
                ("tube_id", models.BigIntegerField(null=True)),
                ("tube_name", models.CharField(max_length=200, null=True)),
                ("chainage", models.FloatField()),
                ("observed", models.JSONField()),
                ("rectification", models.TextField()),
                ("note", models.TextField()),
                ("summary", models.JSONField()),
                ("is_open", models.BooleanField(default=False)),
                ("withdrawn", models.TextField(default="")),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "cleared_by",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="face.assessment"
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="face.keptmodel"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FaceModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("groups", models.JSONField()),
                ("factors", models.JSONField()),
                ("steps", models.JSONField()),
                ("indicator_weights", models.JSONField()),
                ("scale", models.FloatField()),
                ("levels", models.JSONField()),
                ("trigger_score", models.FloatField(null=True)),
                ("trigger_state", models.IntegerField(null=True)),
                ("risk", models.CharField(max_length=200, null=True)),
                ("planned", models.JSONField()),
                ("comparisons", models.JSONField()),
                ("dependence", models.FloatField()),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="face_facemodel_name")],
            },
        ),
        migrations.AddConstraint(
            model_name="keptmodel",
            constraint=models.UniqueConstraint(fields=("project", "number"), name="one_kept_model_for_each_number"),
        ),
        migrations.AddConstraint(
            model_name="assessment",
            constraint=models.UniqueConstraint(fields=("project", "number"), name="one_assessment_for_each_number"),
        ),
    ]

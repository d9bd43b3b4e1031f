import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Action",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("risk", models.CharField(max_length=200)),
                ("owner", models.CharField(max_length=500)),
                ("due", models.DateField(null=True)),
                ("status", models.CharField(max_length=20)),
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
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="cycle_action_name")],
            },
        ),
        migrations.CreateModel(
            name="Flag",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("risk_id", models.BigIntegerField()),
                ("risk_name", models.CharField(max_length=200)),
                ("source", models.CharField(max_length=40)),
                ("source_id", models.BigIntegerField()),
                ("title", models.CharField(max_length=500)),
                ("message", models.TextField()),
                ("value", models.FloatField()),
                ("threshold", models.FloatField()),
                ("raised", models.JSONField()),
                ("cleared", models.JSONField(null=True)),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["project", "risk_id"], name="cycle_flag_project_36dc15_idx"),
                    models.Index(fields=["project", "revision"], name="cycle_flag_project_4cf2ca_idx"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("cleared__isnull", True)),
                        fields=("risk_id", "source", "source_id"),
                        name="one_raised_flag_for_a_risk_and_a_source",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Trigger",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("risk", models.CharField(max_length=200, null=True)),
                ("watches", models.CharField(max_length=40)),
                ("threshold", models.FloatField()),
                ("stage", models.CharField(max_length=10)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="cycle_trigger_name")],
            },
        ),
    ]

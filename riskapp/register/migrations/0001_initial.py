import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="ExtraColumn",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("kind", models.CharField(max_length=10)),
                ("choices", models.JSONField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="register_extracolumn_name")],
            },
        ),
        migrations.CreateModel(
            name="Risk",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("description", models.TextField()),
                ("cause", models.TextField()),
                ("effect", models.TextField()),
                ("category", models.CharField(max_length=500)),
                ("sections", models.JSONField()),
                ("chainage", models.JSONField(null=True)),
                ("phase", models.CharField(max_length=20, null=True)),
                ("owner", models.CharField(max_length=500)),
                ("carried_by", models.CharField(max_length=500)),
                ("status", models.CharField(max_length=20)),
                ("response", models.CharField(max_length=20, null=True)),
                ("measures", models.TextField()),
                ("review_date", models.DateField(null=True)),
                ("tags", models.JSONField()),
                ("extra", models.JSONField()),
                ("opportunity", models.BooleanField()),
                ("likelihood", models.JSONField(null=True)),
                ("consequence", models.JSONField(null=True)),
                ("likelihood_after", models.JSONField(null=True)),
                ("consequence_after", models.JSONField(null=True)),
                ("acceptance", models.JSONField(null=True)),
                ("occurrences", models.JSONField()),
                ("closing_note", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="register_risk_name")],
            },
        ),
    ]

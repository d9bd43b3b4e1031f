import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Element",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("parent", models.CharField(max_length=200, null=True)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="fmeca_element_name")],
            },
        ),
        migrations.CreateModel(
            name="FailureMode",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("element", models.CharField(max_length=200, null=True)),
                ("function", models.TextField()),
                ("operational_mode", models.CharField(max_length=500)),
                ("cause", models.TextField()),
                ("detected_by", models.TextField()),
                ("local_effect", models.TextField()),
                ("system_effect", models.TextField()),
                ("failure_rate", models.FloatField(null=True)),
                ("severity", models.SmallIntegerField(null=True)),
                ("occurrence", models.SmallIntegerField(null=True)),
                ("detection", models.SmallIntegerField(null=True)),
                ("redundant", models.BooleanField()),
                ("measures", models.TextField()),
                ("notes", models.TextField()),
                ("risk", models.CharField(max_length=200, null=True)),
                ("event", models.CharField(max_length=200, null=True)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="fmeca_failuremode_name")],
            },
        ),
    ]

"""Edits of the demo that are faults in release 1.4.0, under a rule of its own or a stricter form of a shared rule."""

from tests.support.release_1_4 import stretch
from tests.support.rule_cases import setting

CANT, GEOMETRY = "infra:T2.linearElementGeometry/cantPoint", "infra:T2.linearElementGeometry"
ACCURACY = "eng:Erlenau.locationAccuracyArea/offsetAccuracy"
PROPERTIES = "infra:Erlenau.propertiesArea"
# The rule, an edit of the demo in release 1.4.0, and words of the one finding.
CASES = [
    ("accuracy-zero", setting(ACCURACY, accuracy=0), "warns of this (ENG-DP-018d)"),
    (
        "balise-sleepers",
        setting("eng:SL1/linearElementSection", onElement="T1", endOffsetFromOrigin=330),
        "BG2_0",
    ),
    ("border-same-country", setting("infra:NB", toCountryCode="DE"), "rejects this (DP-029)"),
    ("buffer-stop-length", setting("eng:B2", lengthOfBufferStop=0), "B2 has the length 0 m"),
    (
        "coordinate-beyond-element",
        setting("infra:MN1/hasTopoCoordinate", offsetFromOrigin=400.0001),
        "DP-025",
    ),
    ("coordinate-beyond-element", setting("tp:AS_W1_L/linearReference", endOffsetFromOrigin=401), "401 m"),
    ("coordinate-beyond-element", setting("eng:Erlenau.locationAccuracyArea/item", offset=3001), "3001 m"),
    (
        "fouling-point-track",
        lambda s: s.without("tp", "aps", "oc").set(
            "eng:FP_K3_A/topologicalCoordinate", onLinearElement="T1", offsetFromOrigin=399
        ),
        "rejects this (ENG-DP-004",
    ),
    (
        "off-its-track",
        lambda s: s.set("infra:AC1/topologicalCoordinate", offsetFromOrigin=3000).set(
            "infra:TVP_W1/startsAt/hasTopoCoordinate", onLinearElement="T1", offsetFromOrigin=0
        ),
        "On a joint",
    ),
    ("km-posts-inconsistent", setting("eng:L_E/kilometricPost", kilometer=20000), "as the post before"),
    ("km-posts-inconsistent", setting("eng:L_W/kilometricPost", kilometer=12000.5), "not between"),
    ("list-out-of-order", setting(ACCURACY, offset=2900), "follows an item at 2900 m"),
    ("off-its-track", lambda s: s.add("eng:UP1", '<derailers><item ref="D1"/></derailers>'), "lists D1"),
    ("part-missing", lambda s: s.remove("eng:W3a"), "Switch W3a has no ENG part"),
    ("part-missing", lambda s: s.remove("tp:MA"), "marker MA has no TP part"),
    ("path-step", lambda s: s.remove("eng:UP1/hasSequence/item[2]"), "from T1 to T1E"),
    (
        "point-beyond-element",
        setting("infra:Erlenau.functionalArea/segmentProfile/item", eoaOffset=40001),
        "40001 cm",
    ),
    ("point-left-and-right", lambda s: s.add("eng:W1", '<routeRequiresPointRight ref="UP1"/>'), "UP1"),
    ("position-repeated", setting(ACCURACY, offset=2800), "as the item before it"),
    ("profile-incomplete", setting(CANT, elementGeometryPos=0.5), "rejects this (DP-027"),
    ("map-extent", setting("map:T1/coordinate[3]", pos=398.9), "rejects this (DP-027, MAP-DP-004)"),
    (
        "property-conflict",
        setting(f"{PROPERTIES}/linearElementGauges/item/linearElementSections/item", endOffsetFromOrigin=101),
        "tg760mm",
    ),
    (
        "property-conflict",
        setting(
            f"{PROPERTIES}/linearElementLoadingGauges/item/linearElementSections/item",
            endOffsetFromOrigin=101,
        ),
        "gA",
    ),
    (
        "section-beyond-element",
        lambda s: s.add(f"{PROPERTIES}/dynamicBrakeForceInhibitionAreas", stretch("T1", 0, 401)),
        "401 m",
    ),
    (
        "section-start-past-end",
        lambda s: s.without("eng").set("tp:AS_W1_L/linearReference", startOffsetFromOrigin=51),
        "starts at 51 m",
    ),
    ("speed-profile-missing", lambda s: s.remove("infra:S1.linearElementSpeedProfile"), "S1"),
    ("stop-limit-zero", setting("infra:STOP1/stopTrainLimit", trainMaxAxles=0), "STOP1"),
    (
        "transition-without-cant",
        lambda s: s.set(f"{GEOMETRY}/horizontalSegmentTransition", elementGeometryPos=700.9).add(
            f"{GEOMETRY}/horizontalAlignments",
            '<item><horizontalSegmentLine elementGeometryPos="702" azimuth="90"/></item>',
        ),
        "700.9 m",
    ),
    ("usage-path-precedes-itself", setting("eng:UP1", precedingTrackUsagePath="UP2"), "UP1"),
    ("value-range", setting("infra:AC2/topologicalCoordinate", offsetFromOrigin=-0.001), "at least 0 m"),
]

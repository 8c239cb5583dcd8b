from examsmith.render.latex.layout import data_columns


def test_short_data_take_five_columns_or_one_each():
    assert data_columns([r"$m = 12\ \mathrm{kg}$"] * 12) == 5
    assert data_columns([r"$m = 12\ \mathrm{kg}$"] * 2) == 2


def test_data_with_their_conversions_take_fewer():
    assert data_columns([r"$p_{s} = 1.6\ \mathrm{MPa} = 1.6 \times 10^{6}\ \mathrm{Pa}$"] * 10) in (2, 3)

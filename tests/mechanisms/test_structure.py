from getriebe.mechanisms.structure import Joint, Structure


def structure(*joints):
    return Structure(tuple(Joint(str(k), *joint) for k, joint in enumerate(joints)), "0", (1,))


def test_a_gear_pair_has_mobility_1_and_a_triangle_none():
    assert structure([(0, 1)], [(1, 2), "DS"], [(2, 0)]).mobility == 1
    assert structure([(0, 1)], [(1, 2)], [(2, 0)]).mobility == 0


def test_a_double_joint_counts_twice():
    six_bar = structure([(0, 1)], [(1, 2, 4)], [(2, 3)], [(3, 0)], [(4, 5)], [(5, 0)])
    assert (six_bar.joint_counts, six_bar.link_degrees) == ({"D": 7}, {2: 5, 3: 1})
    assert six_bar.mobility == 1

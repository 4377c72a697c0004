"""Physics that knows no standard: weights, pressures, spreading and equilibrium."""

"""What presses on a free body: earth, water, and loads through the fill."""

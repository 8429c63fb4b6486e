          <Action label="Plot Over Time" call="plot_over_time" field="RMSE" time="1">
            Plots the angles and shifts of all time steps.
          </Action>

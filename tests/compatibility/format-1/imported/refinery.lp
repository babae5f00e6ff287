\ A crisp model as another tool would write it. The figures are invented.
Maximize
 margin: 95 petrol + 88 diesel - 62 crude.light - 48 crude.heavy
Subject To
 YIELD_PETROL: petrol - 0.5 crude.light - 0.25 crude.heavy = 0
 YIELD_DIESEL: diesel - 0.35 crude.light - 0.45 crude.heavy = 0
 CAP_STILL: crude.light + crude.heavy <= 1000
 CAP_CRACKER: 0.2 crude.light + 0.6 crude.heavy <= 420
 SALES_PETROL: petrol >= 250
 SALES_DIESEL: diesel >= 280
Bounds
 crude.light <= 650
End
